// fails: one-slot
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
int slots[N], in, out;

void put(int item) {
  pthread_mutex_lock(&lock);
  while (in - out == N) pthread_cond_wait(&changed, &lock);
  slots[in++ % N] = item;
  pthread_cond_signal(&changed);
  pthread_mutex_unlock(&lock);
}

int get(void) {
  pthread_mutex_lock(&lock);
  while (in == out) pthread_cond_wait(&changed, &lock);
  int item = slots[out++ % N];
  pthread_cond_signal(&changed);
  pthread_mutex_unlock(&lock);
  return item;
}
