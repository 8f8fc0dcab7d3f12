// The first reader in locks the room for all readers, and the last one out opens it.
semaphore room = 1;
semaphore guard = 1;
int readers;

void start_read(void) {
  P(guard);
  if (++readers == 1)
    P(room);
  V(guard);
}

void end_read(void) {
  P(guard);
  if (--readers == 0)
    V(room);
  V(guard);
}

void start_write(void) {
  P(room);
}

void end_write(void) {
  V(room);
}
