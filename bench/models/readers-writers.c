// readers-writers.asm as a student would write it with pthreads: readers first.
#include <pthread.h>
#include <semaphore.h>

#define READERS 14
#define WRITERS 3

int readcount;
sem_t mutex, wrt;
region data;

void *reader(void *argument) {
  while (1) {
    sem_wait(&mutex);
    if (++readcount == 1) sem_wait(&wrt);
    sem_post(&mutex);
    enter(data, 0);
    leave(data);
    sem_wait(&mutex);
    if (--readcount == 0) sem_post(&wrt);
    sem_post(&mutex);
  }
}

void *writer(void *argument) {
  while (1) {
    sem_wait(&wrt);
    enter(data);
    leave(data);
    sem_post(&wrt);
  }
}

int main(void) {
  pthread_t threads[READERS + WRITERS];
  sem_init(&mutex, 0, 1);
  sem_init(&wrt, 0, 1);
  for (int i = 0; i < READERS + WRITERS; i++)
    pthread_create(&threads[i], NULL, i < READERS ? reader : writer, NULL);
  for (int i = 0; i < READERS + WRITERS; i++) pthread_join(threads[i], NULL);
  return 0;
}
