// fails: progress
bool wants[2];

void acquire(int me) {
  wants[me] = true;
  while (wants[1 - me]) {}
}

void release(int me) { wants[me] = false; }
