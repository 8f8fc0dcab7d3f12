// A car takes the next quarter before it gives up its own. A gridlock needs four cars, so only three may try.
semaphore admitted = 3;
semaphore empty_quarter[4] = {1, 1, 1, 1};

void drive(int car, int road, int quarters) {
  int here = road, next = road;
  P(admitted);
  P(empty_quarter[here]);
  move_to(car, here);
  for (int i = 1; i < quarters; i++) {
    next = (here + 1) % 4;
    P(empty_quarter[next]);
    move_to(car, next);
    V(empty_quarter[here]);
    here = next;
  }
  drive_off(car);
  V(empty_quarter[here]);
  V(admitted);
}
