// Peterson's lock. Each raises its flag and then gives way, so the later to give way waits.
bool wants[2];
int turn;

void acquire(int me) {
  wants[me] = true;
  turn = 1 - me;
  while (wants[1 - me] && turn != me) {}
}

void release(int me) {
  wants[me] = false;
}
