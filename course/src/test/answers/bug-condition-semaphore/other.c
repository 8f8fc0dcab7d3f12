// The signaller does all the counting, and each signaller has a semaphore of its own.
semaphore door = 1, queue = 0, resume[N];
int waiters, signallers;

void monitor_enter(void) { P(door); }

void monitor_leave(void) {
  if (signallers > 0)
    V(resume[--signallers]);
  else
    V(door);
}

void x_wait(void) {
  waiters++;
  monitor_leave();
  P(queue);
}

void x_signal(void) {
  if (waiters == 0) return;
  int me = signallers++;
  waiters--;
  V(queue);
  P(resume[me]);
}
