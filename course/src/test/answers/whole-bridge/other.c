// The slides' dialect, with semaphores, and a function for each direction.
semaphore bridge = 1, places = CAPACITY, guard[2] = {1, 1};
int claimants[2];

void get_on(int way) {
  P(guard[way]);
  if (++claimants[way] == 1) P(bridge);
  V(guard[way]);
  P(places);
}

void get_off(int way) {
  V(places);
  P(guard[way]);
  if (--claimants[way] == 0) V(bridge);
  V(guard[way]);
}

void east(void) {
  puts("a car arrives");
  get_on(0);
  puts("it drives on eastbound");
  puts("it drives off eastbound");
  get_off(0);
}

void west(void) {
  puts("a car arrives");
  get_on(1);
  puts("it drives on westbound");
  puts("it drives off westbound");
  get_off(1);
}

void main(void) {
  cobegin {
    for (int i = 0; i < N; i += 2) east();
    for (int i = 1; i < N; i += 2) west();
  }
}
