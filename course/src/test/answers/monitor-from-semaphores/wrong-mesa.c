// fails: safety
semaphore door = 1, queue[CONDITIONS];
int waiters[CONDITIONS];

void monitor_enter(void) { P(door); }

void monitor_leave(void) { V(door); }

void condition_wait(int c) {
  waiters[c]++;
  V(door);
  P(queue[c]);
  P(door);
}

void condition_signal(int c) {
  if (waiters[c] > 0) {
    waiters[c]--;
    V(queue[c]);
  }
}
