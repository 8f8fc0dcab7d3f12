// Every form of every marker, in a file that gcc must build as well.
#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include "weft.h"
#include "weft.h"

#define ROUNDS 3

region cs, forks[2];
static region bridge;
pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
int total, turns;

static void cross(int way) {
  want(bridge, way);
  enter(&bridge, way);
  leave(&bridge);
}

static void *work(void *unused) {
  for (int round = 0; round < ROUNDS; round++) {
    int seat = round % 2;
    want(cs);
    pthread_mutex_lock(&lock);
    enter(cs);
    total++;
    cross(seat);
    if (seat) enter(forks[seat], turns++); else enter(forks[0]);
    leave(forks[seat]);
    leave(cs);
    pthread_mutex_unlock(&lock);
    rest();
  }
  return unused;
}

int main(int argc, char **argv) {
  pthread_t threads[2];
  int rest = argc - 1; // a variable may have a marker's name
  for (int i = 0; i < 2; i++) pthread_create(&threads[i], NULL, work, argv);
  for (int i = 0; i < 2; i++) pthread_join(threads[i], NULL);
  assert(total % 2 == 0);
  assert(rest == 0, "it takes no arguments");
  printf("%d %d %d\n", total, turns, rest);
  return 0;
}
