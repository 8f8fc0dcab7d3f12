// fails: no-starvation
// Neither side starves, but a car can be passed for ever by those of its own side.
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
int inside[2], waiting[2], turn;

void arrive(int direction) {
  int other = 1 - direction;
  pthread_mutex_lock(&lock);
  waiting[direction]++;
  while (inside[other] > 0 || inside[direction] == CAPACITY || (waiting[other] > 0 && turn == other))
    pthread_cond_wait(&changed, &lock);
  waiting[direction]--;
  inside[direction]++;
  turn = other;
  pthread_mutex_unlock(&lock);
}

void depart(int direction) {
  pthread_mutex_lock(&lock);
  inside[direction]--;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
}
