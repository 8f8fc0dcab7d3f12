// A ring of N slots. One semaphore counts the free slots, and one the items.
int buffer[N];
int in, out;
semaphore free_slots = N;
semaphore items = 0;
semaphore guard = 1;

void put(int item) {
  P(free_slots);
  P(guard);
  buffer[in] = item;
  in = (in + 1) % N;
  V(guard);
  V(items);
}

int get(void) {
  P(items);
  P(guard);
  int item = buffer[out];
  out = (out + 1) % N;
  V(guard);
  V(free_slots);
  return item;
}
