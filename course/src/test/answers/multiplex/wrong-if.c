// fails: safety
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t room = PTHREAD_COND_INITIALIZER;
int inside;

void go_in(void) {
  pthread_mutex_lock(&lock);
  if (inside == CAPACITY) pthread_cond_wait(&room, &lock);
  inside++;
  pthread_mutex_unlock(&lock);
}

void go_out(void) {
  pthread_mutex_lock(&lock);
  inside--;
  pthread_cond_signal(&room);
  pthread_mutex_unlock(&lock);
}
