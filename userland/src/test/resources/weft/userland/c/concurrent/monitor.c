// ends: 12
// ends under monitor hansen: 12
// ends under monitor mesa: 12
// ends under monitor mesa: VIOLATION 16: consumer[0] fails its assertion: full
// ends under monitor mesa: VIOLATION 16: consumer[1] fails its assertion: full
monitor one-slot {
  boolean full;
  int total;
  condition filled, emptied;

  void take() {
    if (!full) filled.wait();
    check();
  }
  void check() {
    assert(full);
    full = false, total++;
    emptied.signal();
  }
  void put() {
    while (full) wait(emptied);
    full = true;
    signal(filled);
  }
  int taken() { return total; }
  initialization_code() { total = 2; }
}

void consumer() { for (int round = 0; round < 5; round++) one_slot.take(); }

void main() {
  cobegin {
    consumer();
    consumer();
    { for (int round = 0; round < 10; round++) put(); }
  }
  cout << taken();
}
