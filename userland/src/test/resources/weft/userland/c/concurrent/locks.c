// ends: 30 30 30 30 30 1 1 3
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>

enum { THREADS = 3, ROUNDS = 10 };
pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
pthread_rwlock_t rwlock = PTHREAD_RWLOCK_INITIALIZER;
pthread_once_t once = PTHREAD_ONCE_INIT;
pthread_spinlock_t spin;
pthread_barrier_t barrier;
int byMutex, byRwlock, bySpin, begun, serial;
atomic_int byAdd;
_Atomic short byCas;

void begin(void) { begun++; }

void *work(void *argument) {
  pthread_once(&once, begin);
  for (int round = 0; round < ROUNDS; round++) {
    if (pthread_mutex_trylock(&mutex) != 0) pthread_mutex_lock(&mutex);
    byMutex++;
    pthread_mutex_unlock(&mutex);
    if (pthread_rwlock_trywrlock(&rwlock) != 0) pthread_rwlock_wrlock(&rwlock);
    byRwlock++;
    pthread_rwlock_unlock(&rwlock);
    if (pthread_spin_trylock(&spin) != 0) pthread_spin_lock(&spin);
    bySpin++;
    pthread_spin_unlock(&spin);
    byAdd++, byCas++;
  }
  if (pthread_barrier_wait(&barrier) == PTHREAD_BARRIER_SERIAL_THREAD) serial++;
  pthread_rwlock_rdlock(&rwlock);
  assert(byRwlock == THREADS * ROUNDS);
  pthread_rwlock_unlock(&rwlock);
  pthread_exit(argument);
}

int main(void) {
  pthread_t threads[THREADS];
  long sum = 0;
  pthread_spin_init(&spin, PTHREAD_PROCESS_PRIVATE);
  pthread_barrier_init(&barrier, NULL, THREADS);
  for (long id = 0; id < THREADS; id++) assert(pthread_create(threads + id, NULL, &work, (void *) id) == 0);
  for (int id = 0; id < THREADS; id++) {
    void *result;
    pthread_join(threads[id], &result);
    sum += (long) result;
  }
  pthread_mutex_destroy(&mutex);
  pthread_barrier_destroy(&barrier);
  printf("%d %d %d %d %d %d %d %ld", byMutex, byRwlock, bySpin, byAdd, byCas, begun, serial, sum);
}
