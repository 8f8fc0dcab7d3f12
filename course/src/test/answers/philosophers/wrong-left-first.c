// fails: no-deadlock
semaphore forks[N] = {1, ..., 1};

void pick_up(int i) { P(forks[i]); P(forks[(i + 1) % N]); }

void put_down(int i) { V(forks[i]); V(forks[(i + 1) % N]); }
