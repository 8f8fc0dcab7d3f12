// philosophers.asm as a student would write it with pthreads: lower-numbered fork first.
#include <pthread.h>
#include <semaphore.h>

#define N 13

sem_t fork_[N];
region stick[N];

void *philosopher(void *argument) {
  int seat = (long)argument;
  int first = seat + 1 < N ? seat : 0;
  int second = seat + 1 < N ? seat + 1 : seat;
  while (1) {
    sem_wait(&fork_[first]);
    sem_wait(&fork_[second]);
    enter(stick[first]);
    enter(stick[second]);
    leave(stick[second]);
    leave(stick[first]);
    sem_post(&fork_[second]);
    sem_post(&fork_[first]);
  }
}

int main(void) {
  pthread_t threads[N];
  for (int i = 0; i < N; i++) sem_init(&fork_[i], 0, 1);
  for (long i = 0; i < N; i++) pthread_create(&threads[i], NULL, philosopher, (void *)i);
  for (int i = 0; i < N; i++) pthread_join(threads[i], NULL);
  return 0;
}
