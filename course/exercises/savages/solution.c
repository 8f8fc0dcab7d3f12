// A diner who finds the pot empty keeps the ladle while the cook works, so no other wakes the cook again.
semaphore ladle = 1;
semaphore pot_empty = 0;
semaphore pot_full = 0;
int servings;

void dine(void) {
  P(ladle);
  if (servings == 0) {
    V(pot_empty);
    P(pot_full);
    servings = CAPACITY;
  }
  servings--;
  take_serving();
  V(ladle);
}

void cook(void) {
  P(pot_empty);
  fill_pot();
  V(pot_full);
}
