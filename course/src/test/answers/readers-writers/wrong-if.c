// fails: safety
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
int inside; // -1 for a writer

static void change(int by) {
  pthread_mutex_lock(&lock);
  inside += by;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
}

void start_read(void) {
  pthread_mutex_lock(&lock);
  if (inside < 0) pthread_cond_wait(&changed, &lock);
  inside++;
  pthread_mutex_unlock(&lock);
}

void start_write(void) {
  pthread_mutex_lock(&lock);
  if (inside != 0) pthread_cond_wait(&changed, &lock);
  inside--;
  pthread_mutex_unlock(&lock);
}

void end_read(void) { change(-1); }

void end_write(void) { change(1); }
