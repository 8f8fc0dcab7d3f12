// The count remembers the ups, which a condition would forget. Under Hoare's rule an `if` is enough.
monitor counting_semaphore {
  int count;
  condition positive;

  void semaphore_init(int value) {
    count = value;
  }

  void semaphore_down(void) {
    if (count == 0)
      positive.wait();
    count--;
  }

  void semaphore_up(void) {
    count++;
    positive.signal();
  }
}
