// fails: safety
semaphore ladle = 1, pot_empty = 0, pot_full = 0;
int servings;

void dine(void) {
  P(ladle);
  if (servings == 0) {
    V(pot_empty);
    P(pot_full);
    servings = CAPACITY;
  }
  servings--;
  V(ladle);
  take_serving();
}

void cook(void) {
  P(pot_empty);
  fill_pot();
  V(pot_full);
}
