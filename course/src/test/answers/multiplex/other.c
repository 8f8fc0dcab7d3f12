// A monitor with a count. Under Hoare's rule the place is still free when the waiter wakes.
monitor pool {
  int inside;
  condition room;

  void go_in(void) {
    if (inside == CAPACITY) room.wait();
    inside++;
  }

  void go_out(void) {
    inside--;
    room.signal();
  }
}
