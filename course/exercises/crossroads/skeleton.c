// The crossroads: task.md says what this function must do.

void setup(void) {}

// Takes a car across. As it stands, the car never looks out for another.
void drive(int car, int road, int quarters) {
  for (int i = 0; i < quarters; i++) move_to(car, (road + i) % 4);
  drive_off(car);
}
