// fails: progress
bool wants[2] = {true, false};
int turn;

void acquire(int me) {
  wants[me] = true;
  turn = 1 - me;
  while (wants[1 - me] && turn != me) {}
}

void release(int me) { wants[me] = false; }
