// The cook fills the pot as soon as it is empty, whether or not anybody is hungry.
monitor pot {
  int servings;
  condition emptied, filled;

  void dine(void) {
    if (servings == 0) filled.wait();
    take_serving();
    if (--servings == 0)
      emptied.signal();
    else
      filled.signal();
  }

  void cook(void) {
    if (servings > 0) emptied.wait();
    fill_pot();
    servings = CAPACITY;
    filled.signal();
  }
}
