// The driver of semaphore-from-monitor. It keeps its own count of what the value should allow.
void semaphore_init(int value), semaphore_down(void), semaphore_up(void);

int permits;

void giver(int ups) {
  for (int i = 0; i < ups; i++) {
    FetchAndAdd(&permits, 1);
    semaphore_up();
  }
}

void taker(int downs) {
  for (int i = 0; i < downs; i++) {
    semaphore_down();
    assert(FetchAndAdd(&permits, -1) > 0, "a down returns only if the first value or an up is left for it");
  }
}

void main(void) {
  int first_value = random(3);
  permits = first_value;
  semaphore_init(first_value);
#if ALONE
  giver(10);
  taker(first_value + 10);
#else
  // There are just enough ups for all the downs.
  cobegin {
    for (int i = 0; i < 3; i++) taker(1);
    for (int i = first_value; i < 3; i++) giver(1);
  }
#endif
}
