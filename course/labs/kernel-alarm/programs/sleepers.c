// However late a sleeper arrives, it neither wakes too early nor sleeps for ever.
int timer;

void ticker(void) {
  for (int tick = 0; tick < 3; tick++)
    alarm_tick(timer);
}

void sleeper(int due) {
  alarm_until(timer, due);
  assert(alarm_now(timer) >= due, "a sleeper woke before its time");
}

int main(void) {
  timer = alarm_create();
  cobegin { ticker(); sleeper(1); sleeper(3); sleeper(3); }
  return 0;
}
