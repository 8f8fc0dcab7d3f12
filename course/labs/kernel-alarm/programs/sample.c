// Two bells ring at their own pace, while a third thread plays the timer.
int timer;

void ticker(void) {
  for (int tick = 0; tick < 6; tick++) {
    usleep(1000);
    alarm_tick(timer);
  }
}

void bell(int period) {
  for (int due = period; due < 6; due += period) {
    alarm_until(timer, due);
    printf("bell %d rings for time %d\n", period, due);
  }
}

int main(void) {
  timer = alarm_create();
  cobegin { ticker(); bell(2); bell(3); }
  printf("the time is %d\n", alarm_now(timer));
  return 0;
}
