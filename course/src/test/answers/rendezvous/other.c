// Each counts the days, and waits until the other's count has caught up.
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t arrived = PTHREAD_COND_INITIALIZER;
int days[2];

static void arrive(int me) {
  pthread_mutex_lock(&lock);
  days[me]++;
  pthread_cond_signal(&arrived);
  while (days[1 - me] < days[me]) pthread_cond_wait(&arrived, &lock);
  pthread_mutex_unlock(&lock);
}

void ann_arrives(void) { arrive(0); }

void bob_arrives(void) { arrive(1); }
