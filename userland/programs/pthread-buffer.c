// pthread-buffer: the bounded buffer with POSIX threads
// topic: Monitors
//
// monitor-buffer as it is written in real C; gcc -pthread builds this file too.
// A mutex and two condition variables make the monitor. With pthread.h, Weft
// promises only what POSIX does: Mesa signals, no order among waiters, and
// wake-ups for no reason. Turn a `while` into an `if` and check again.
//
// try: weft run pthread-buffer
// try: weft check pthread-buffer
// expect: holds, assertions holds, deadlock holds, data-race holds

#include <assert.h>
#include <pthread.h>
#include <stdio.h>

#define N 2      // slots
#define PAIRS 2  // of a producer and a consumer
#define ITEMS 2  // for each pair

int slots[N];
int in, out, count;
pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t not_full = PTHREAD_COND_INITIALIZER;
pthread_cond_t not_empty = PTHREAD_COND_INITIALIZER;

void *producer(void *argument) {
    int i = (int)(long)argument;
    for (int n = 1; n <= ITEMS; n++) {
        pthread_mutex_lock(&mutex);
        while (count == N) pthread_cond_wait(&not_full, &mutex);
        assert(count < N);
        slots[in] = i * ITEMS + n;
        printf("producer %d puts item %d into slot %d\n", i, slots[in], in);
        in = (in + 1) % N;
        count++;
        pthread_cond_signal(&not_empty);
        pthread_mutex_unlock(&mutex);
    }
    return NULL;
}

void *consumer(void *argument) {
    int i = (int)(long)argument;
    for (int n = 1; n <= ITEMS; n++) {
        pthread_mutex_lock(&mutex);
        while (count == 0) pthread_cond_wait(&not_empty, &mutex);
        assert(count > 0);
        printf("consumer %d takes item %d from slot %d\n", i, slots[out], out);
        out = (out + 1) % N;
        count--;
        pthread_cond_signal(&not_full);
        pthread_mutex_unlock(&mutex);
    }
    return NULL;
}

int main(void) {
    pthread_t producers[PAIRS], consumers[PAIRS];
    for (long i = 0; i < PAIRS; i++) {
        pthread_create(&producers[i], NULL, producer, (void *)i);
        pthread_create(&consumers[i], NULL, consumer, (void *)i);
    }
    for (int i = 0; i < PAIRS; i++) {
        pthread_join(producers[i], NULL);
        pthread_join(consumers[i], NULL);
    }
    assert(count == 0);
    return 0;
}
