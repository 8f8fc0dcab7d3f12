#include <pthread.h>
#include <stdio.h>

struct { unsigned busy : 1, rounds : 7; } state;
int total;
int read_step(void);

void *add(void *step) {
  total += (int) step;
  return NULL;
}

int main(void) {
  pthread_t other;
  int step = read_step();
  state.rounds = 1;
  printf("adding %d\n", step);
  pthread_create(&other, NULL, add, (void *) step);
  add((void *) step);
  pthread_join(other, NULL);
  assert(total == 2 * step);
}
