// fails: no-gridlock
semaphore empty_quarter[4] = {1, 1, 1, 1};

void drive(int car, int road, int quarters) {
  for (int i = 0; i < quarters; i++) {
    P(empty_quarter[(road + i) % 4]);
    move_to(car, (road + i) % 4);
    if (i > 0) V(empty_quarter[(road + i - 1) % 4]);
  }
  drive_off(car);
  V(empty_quarter[(road + quarters - 1) % 4]);
}
