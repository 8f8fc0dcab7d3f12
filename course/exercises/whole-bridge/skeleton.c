// The narrow bridge: task.md says what this program must do. As it stands, no car ever waits.
#include <pthread.h>
#include <stdio.h>

#define N 5
#define CAPACITY 2

const char *const WAYS[] = {"eastbound", "westbound"};

void *car(void *argument) {
  int number = (int) (long) argument;
  int way = number % 2;
  printf("car %d arrives\n", number);
  printf("car %d drives on %s\n", number, WAYS[way]);
  printf("car %d drives off %s\n", number, WAYS[way]);
  return NULL;
}

int main(void) {
  pthread_t cars[N];
  for (long i = 0; i < N; i++) pthread_create(&cars[i], NULL, car, (void *) i);
  for (int i = 0; i < N; i++) pthread_join(cars[i], NULL);
  return 0;
}
