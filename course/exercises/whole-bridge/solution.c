// A car waits until the bridge is free of oncoming cars and has room, and looks again whenever one leaves.
#include <pthread.h>
#include <stdio.h>

#define N 5
#define CAPACITY 2

const char *const WAYS[] = {"eastbound", "westbound"};

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t car_left = PTHREAD_COND_INITIALIZER;
int on_bridge[2];

void get_on(int way) {
  pthread_mutex_lock(&lock);
  while (on_bridge[1 - way] > 0 || on_bridge[way] == CAPACITY)
    pthread_cond_wait(&car_left, &lock);
  on_bridge[way]++;
  pthread_mutex_unlock(&lock);
}

void get_off(int way) {
  pthread_mutex_lock(&lock);
  on_bridge[way]--;
  pthread_cond_broadcast(&car_left);
  pthread_mutex_unlock(&lock);
}

void *car(void *argument) {
  int number = (int) (long) argument;
  int way = number % 2;
  printf("car %d arrives\n", number);
  get_on(way);
  printf("car %d drives on %s\n", number, WAYS[way]);
  printf("car %d drives off %s\n", number, WAYS[way]);
  get_off(way);
  return NULL;
}

int main(void) {
  pthread_t cars[N];
  for (long i = 0; i < N; i++) pthread_create(&cars[i], NULL, car, (void *) i);
  for (int i = 0; i < N; i++) pthread_join(cars[i], NULL);
  return 0;
}
