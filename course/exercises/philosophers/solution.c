// Everybody takes the fork with the lower number first, so the waiting cannot close into a circle.
semaphore forks[N] = {1, ..., 1};

void pick_up(int i) {
  int lower = i == N - 1 ? 0 : i;
  int higher = i == N - 1 ? i : i + 1;
  P(forks[lower]);
  P(forks[higher]);
}

void put_down(int i) {
  V(forks[i]);
  V(forks[(i + 1) % N]);
}
