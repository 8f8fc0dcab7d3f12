#include <stdio.h>
#include <stdlib.h>
#include <sys/sem.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#define CONSUMER "./consumer.out"
enum { EMPTY, FULL };
extern int calls;
int *attach(void);
int change(int which, int by);
