// fails: cars-together
semaphore square = 1;

void drive(int car, int road, int quarters) {
  P(square);
  for (int i = 0; i < quarters; i++) move_to(car, (road + i) % 4);
  drive_off(car);
  V(square);
}
