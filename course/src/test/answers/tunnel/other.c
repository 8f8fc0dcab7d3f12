// One mutex and one condition, with the rule tested again after each wake-up.
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
int inside[2];

void arrive(int direction) {
  pthread_mutex_lock(&lock);
  while (inside[1 - direction] > 0 || inside[direction] == CAPACITY) pthread_cond_wait(&changed, &lock);
  inside[direction]++;
  pthread_mutex_unlock(&lock);
}

void depart(int direction) {
  pthread_mutex_lock(&lock);
  inside[direction]--;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
}
