// fails: readers-together
semaphore room = 1, guard = 1;
int readers, written;

void start_read(void) {
  P(guard);
  if (written) {
    V(guard);
    P(room);
    return;
  }
  if (++readers == 1) P(room);
  V(guard);
}

void end_read(void) {
  if (readers == 0) {
    V(room);
    return;
  }
  P(guard);
  if (--readers == 0) V(room);
  V(guard);
}

void start_write(void) {
  P(guard);
  written = 1;
  V(guard);
  P(room);
}

void end_write(void) { V(room); }
