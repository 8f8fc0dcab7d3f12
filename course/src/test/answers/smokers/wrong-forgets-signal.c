// fails: no-deadlock
monitor table {
  int things, sum;
  condition turn[N];

  void supply(int ingredient) {
    sum += ingredient;
    if (++things == 2) {
      int missing = 3 - sum;
      things = sum = 0;
      turn[missing].signal();
    }
  }

  void collect(int has) { turn[has].wait(); }
}
