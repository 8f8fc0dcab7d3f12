// The driver of tunnel. At rest() a car may stop for good, so no other can count on it.
void arrive(int direction), depart(int direction);

region tunnel;
int inside;
bool may_return;
semaphore full;

void drive(int direction) {
  arrive(direction);
  enter(tunnel, direction);
  int cars = FetchAndAdd(&inside, 1) + 1;
  assert(cars <= CAPACITY, "the tunnel holds at most CAPACITY cars");
#if TOGETHER
  // The cars stay inside until the tunnel is full.
  if (cars == CAPACITY) {
    if (direction == 0) possible(true);
    if (direction == 1) possible(true);
    full.signal(CAPACITY);
  }
  P(full);
#endif
  FetchAndAdd(&inside, -1);
  leave(tunnel);
  depart(direction);
}

void car(int direction) {
  drive(direction);
  if (may_return) {
    rest();
    drive(random(2));
  }
}

void traffic(int cars, int going_one) {
  cobegin {
    for (int i = 0; i < cars; i++) car(i < going_one);
  }
}

void main(void) {
  // A check tries every value of random: each mix of N cars that come once, and of N - 1 that come twice.
#if TOGETHER
  // Sharing must be possible in a tunnel that has been used, too.
  for (int direction = 0; direction < 2; direction++) {
    arrive(direction);
    depart(direction);
  }
  traffic(CAPACITY, CAPACITY * random(2));
#else
  may_return = random(2);
  int cars = may_return ? N - 1 : N;
  traffic(cars, 1 + random(cars - 1));
#endif
}
