// Each waits until the number of the meeting has changed.
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t all_here = PTHREAD_COND_INITIALIZER;
int here, meeting;

void meet(void) {
  pthread_mutex_lock(&lock);
  int mine = meeting;
  if (++here == N) {
    here = 0;
    meeting++;
    pthread_cond_broadcast(&all_here);
  }
  while (meeting == mine) pthread_cond_wait(&all_here, &lock);
  pthread_mutex_unlock(&lock);
}
