// fails: no-deadlock
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t positive = PTHREAD_COND_INITIALIZER;
int count;

void semaphore_init(int value) { count = value; }

void semaphore_down(void) {
  pthread_mutex_lock(&lock);
  while (count == 0) pthread_cond_wait(&positive, &lock);
  count--;
  pthread_mutex_unlock(&lock);
}

void semaphore_up(void) {
  pthread_mutex_lock(&lock);
  if (++count == 1) pthread_cond_signal(&positive);
  pthread_mutex_unlock(&lock);
}
