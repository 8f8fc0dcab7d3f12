// The monitor is passed from hand to hand, and its door opens only when no signaller wants it back.
semaphore door = 1;
semaphore urgent = 0;
semaphore queue[CONDITIONS];
int signallers;
int waiters[CONDITIONS];

void monitor_enter(void) {
  P(door);
}

void monitor_leave(void) {
  if (signallers > 0)
    V(urgent);
  else
    V(door);
}

void condition_wait(int c) {
  waiters[c]++;
  monitor_leave();
  P(queue[c]);
}

void condition_signal(int c) {
  if (waiters[c] > 0) {
    waiters[c]--;
    signallers++;
    V(queue[c]);
    P(urgent);
    signallers--;
  }
}
