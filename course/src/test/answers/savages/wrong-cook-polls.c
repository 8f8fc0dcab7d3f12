// fails: no-busy-waiting
semaphore ladle = 1, ready = 0;
int servings;

void dine(void) {
  P(ready);
  P(ladle);
  take_serving();
  servings--;
  V(ladle);
}

void cook(void) {
  P(ladle);
  while (servings > 0) {
    V(ladle);
    P(ladle);
  }
  fill_pot();
  servings = CAPACITY;
  ready.signal(CAPACITY);
  V(ladle);
}
