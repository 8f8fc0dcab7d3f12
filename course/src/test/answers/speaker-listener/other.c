// A speaker puts its word down only when a listener is waiting, and then need not stay.
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
int listening, full, slot;

void speak(int word) {
  pthread_mutex_lock(&lock);
  while (!listening || full) pthread_cond_wait(&changed, &lock);
  slot = word;
  full = 1;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
}

int listen(void) {
  pthread_mutex_lock(&lock);
  while (listening) pthread_cond_wait(&changed, &lock);
  listening = 1;
  pthread_cond_broadcast(&changed);
  while (!full) pthread_cond_wait(&changed, &lock);
  int word = slot;
  listening = full = 0;
  pthread_cond_broadcast(&changed);
  pthread_mutex_unlock(&lock);
  return word;
}
