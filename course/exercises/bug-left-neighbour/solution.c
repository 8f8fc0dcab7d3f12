// In C, -1 % N is -1. Adding N first keeps the left neighbour of seat 0 at the table.
#define LEFT ((i + N - 1) % N)
#define RIGHT ((i + 1) % N)

enum { THINKING, HUNGRY, EATING } state[N];
semaphore mutex = 1;
semaphore may_eat[N];

// Lets philosopher i eat, if hungry and next to nobody who eats.
void test(int i) {
  if (state[i] == HUNGRY && state[LEFT] != EATING && state[RIGHT] != EATING) {
    state[i] = EATING;
    V(may_eat[i]);
  }
}

void pick_up(int i) {
  P(mutex);
  state[i] = HUNGRY;
  test(i);
  V(mutex);
  P(may_eat[i]);
}

void put_down(int i) {
  P(mutex);
  state[i] = THINKING;
  test(LEFT);
  test(RIGHT);
  V(mutex);
}
