// A value below 0 counts the waiters, and each wake-up is counted so that none is invented.
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t woken = PTHREAD_COND_INITIALIZER;
int count, wakeups;

void semaphore_init(int value) { count = value; }

void semaphore_down(void) {
  pthread_mutex_lock(&lock);
  if (--count < 0) {
    do {
      pthread_cond_wait(&woken, &lock);
    } while (wakeups == 0);
    wakeups--;
  }
  pthread_mutex_unlock(&lock);
}

void semaphore_up(void) {
  pthread_mutex_lock(&lock);
  if (++count <= 0) {
    wakeups++;
    pthread_cond_signal(&woken);
  }
  pthread_mutex_unlock(&lock);
}
