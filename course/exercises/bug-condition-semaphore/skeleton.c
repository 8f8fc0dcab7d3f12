// Hoare's monitor from semaphores, with a misprint: task.md says what it should do.
semaphore mutex = 1;
semaphore next = 0;
int next_count = 0;

// For the condition x.
semaphore x_sem = 1;
int x_count = 0;

void monitor_enter(void) {
  P(mutex);
}

void monitor_leave(void) {
  if (next_count > 0)
    V(next);
  else
    V(mutex);
}

void x_wait(void) {
  x_count++;
  if (next_count > 0)
    V(next);
  else
    V(mutex);
  P(x_sem);
  x_count--;
}

void x_signal(void) {
  if (x_count > 0) {
    next_count++;
    V(x_sem);
    P(next);
    next_count--;
  }
}
