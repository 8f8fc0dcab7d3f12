// All pass through one line, and stay at its head until they have the book. So a writer that waits
// holds up the readers behind it, and those inside run out.
semaphore line = 1;
semaphore room = 1;
semaphore guard = 1;
int readers;

void start_read(void) {
  P(line);
  P(guard);
  if (++readers == 1)
    P(room);
  V(guard);
  V(line);
}

void end_read(void) {
  P(guard);
  if (--readers == 0)
    V(room);
  V(guard);
}

void start_write(void) {
  P(line);
  P(room);
  V(line);
}

void end_write(void) {
  V(room);
}
