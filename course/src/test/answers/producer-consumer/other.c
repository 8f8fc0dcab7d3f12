// Hoare's monitor, with counters that only grow.
monitor buffer {
  int slots[N];
  int puts, gets;
  condition has_room, has_item;

  void put(int item) {
    if (puts - gets == N) has_room.wait();
    slots[puts++ % N] = item;
    has_item.signal();
  }

  int get() {
    if (puts == gets) has_item.wait();
    int item = slots[gets++ % N];
    has_room.signal();
    return item;
  }
}
