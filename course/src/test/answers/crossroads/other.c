// A car books its whole way at once, or waits with nothing booked.
monitor bookings {
  int booked;
  condition freed;

  void book(int way) {
    while (booked & way) freed.wait();
    booked |= way;
  }

  void cancel(int way) {
    booked &= ~way;
    freed.broadcast();
  }
}

void drive(int car, int road, int quarters) {
  int way = 0;
  for (int i = 0; i < quarters; i++) way |= 1 << (road + i) % 4;
  bookings.book(way);
  for (int i = 0; i < quarters; i++) move_to(car, (road + i) % 4);
  drive_off(car);
  bookings.cancel(way);
}
