// Dekker's lock: the one whose turn it is not takes its flag down until it is.
bool wants[2];
int turn;

void acquire(int me) {
  wants[me] = true;
  while (wants[1 - me]) {
    if (turn != me) {
      wants[me] = false;
      while (turn != me) {}
      wants[me] = true;
    }
  }
}

void release(int me) {
  turn = 1 - me;
  wants[me] = false;
}
