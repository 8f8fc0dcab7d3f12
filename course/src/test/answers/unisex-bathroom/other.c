// One count, above 0 for women and below it for men, and a rule that is tested after each wake-up.
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t somebody_left = PTHREAD_COND_INITIALIZER;
int inside;

static void enters(int sign) {
  pthread_mutex_lock(&lock);
  while (inside * sign < 0 || inside * sign == CAPACITY) pthread_cond_wait(&somebody_left, &lock);
  inside += sign;
  pthread_mutex_unlock(&lock);
}

static void leaves(int sign) {
  pthread_mutex_lock(&lock);
  inside -= sign;
  pthread_cond_broadcast(&somebody_left);
  pthread_mutex_unlock(&lock);
}

void woman_enters(void) { enters(1); }

void woman_leaves(void) { leaves(1); }

void man_enters(void) { enters(-1); }

void man_leaves(void) { leaves(-1); }
