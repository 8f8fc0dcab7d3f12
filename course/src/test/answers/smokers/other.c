// Every smoker looks at the table after each change, and takes both things or neither.
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
int there[N];

void supply(int ingredient) {
  pthread_mutex_lock(&lock);
  there[ingredient] = 1;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
}

void collect(int has) {
  pthread_mutex_lock(&lock);
  while (!there[(has + 1) % N] || !there[(has + 2) % N]) pthread_cond_wait(&changed, &lock);
  there[(has + 1) % N] = there[(has + 2) % N] = 0;
  pthread_mutex_unlock(&lock);
}
