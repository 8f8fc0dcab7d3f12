// The driver of bug-left-neighbour. At rest() one may leave the table for good, so no other can count on them.
void pick_up(int i), put_down(int i);

region using_fork[N];
int meals = 1;

#if TOGETHER
semaphore both_eat;
int eating;

// Keeps a philosopher eating until a second one eats too.
void gather(void) {
  if (FetchAndAdd(&eating, 1) == 1) {
    possible(true);
    V(both_eat);
  } else {
    P(both_eat);
  }
}
#endif

void philosopher(int i) {
  for (int meal = 0; meal < meals; meal++) {
    pick_up(i);
    enter(using_fork[i]);
    enter(using_fork[(i + 1) % N]);
#if TOGETHER
    gather();
#endif
    leave(using_fork[(i + 1) % N]);
    leave(using_fork[i]);
    put_down(i);
    if (meal < meals - 1) rest();
  }
}

void dine(int first_seat, int apart, int diners) {
  cobegin {
    for (int k = 0; k < diners; k++) philosopher((first_seat + k * apart) % N);
  }
}

void main(void) {
  // A check tries every value of random: all come for one meal, or three in a row for two.
#if TOGETHER
  dine(random(N), 2, 2);
#else
  meals = 1 + random(2);
  if (meals == 1) dine(0, 1, N);
  else dine(N - 1, 1, 3);
#endif
}
