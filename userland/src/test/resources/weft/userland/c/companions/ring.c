#include "ring.h"

int calls;
static int set = -1;

int *attach(void) {
  if (set >= 0) abort();
  set = semget(ftok(".", 's'), 2, IPC_CREAT | 0600);
  return shmat(shmget(ftok(".", 'm'), sizeof(int), IPC_CREAT | 0600), NULL, 0);
}

int change(int which, int by) {
  struct sembuf operation = {which, by, 0};
  calls++;
  semop(set, &operation, 1);
  return set;
}
