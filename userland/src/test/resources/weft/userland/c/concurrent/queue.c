// ends: 55 timed out, empty
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>

typedef struct {
  pthread_mutex_t lock;
  pthread_cond_t changed;
  sem_t done;
  int full, item;
} Queue;

void *produce(void *argument) {
  Queue *queue = argument;
  for (int item = 1; item <= 10; item++) {
    pthread_mutex_lock(&queue->lock);
    while (queue->full) pthread_cond_wait(&queue->changed, &queue->lock);
    queue->item = item, queue->full = 1;
    pthread_cond_broadcast(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
  }
  sem_post(&queue->done);
}

int main(void) {
  Queue queue = {.lock = PTHREAD_MUTEX_INITIALIZER};
  pthread_attr_t detached;
  pthread_t thread;
  int sum = 0;
  sem_init(&queue.done, 0, 0);
  pthread_attr_init(&detached);
  pthread_attr_setdetachstate(&detached, PTHREAD_CREATE_DETACHED);
  pthread_create(&thread, &detached, produce, &queue);
  pthread_mutex_lock(&queue.lock);
  for (int taken = 0; taken < 10; taken++) {
    while (!queue.full) pthread_cond_wait(&queue.changed, &queue.lock);
    sum += queue.item, queue.full = 0;
    pthread_cond_signal(&queue.changed);
  }
  sem_wait(&queue.done);
  struct timespec deadline;
  clock_gettime(CLOCK_REALTIME, &deadline);
  deadline.tv_sec++;
  while (pthread_cond_timedwait(&queue.changed, &queue.lock, &deadline) != ETIMEDOUT) {}
  if (sem_timedwait(&queue.done, &deadline) == -1 && errno == ETIMEDOUT) printf("%d timed out", sum);
  if (sem_trywait(&queue.done) == -1 && errno == EAGAIN) printf(", empty");
}
