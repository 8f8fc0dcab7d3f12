// With one seat fewer than there are philosophers, one of those who sit always gets both forks.
semaphore forks[N] = {1, ..., 1};
semaphore seats = N - 1;

void pick_up(int i) { P(seats); P(forks[i]); P(forks[(i + 1) % N]); }

void put_down(int i) { V(forks[i]); V(forks[(i + 1) % N]); V(seats); }
