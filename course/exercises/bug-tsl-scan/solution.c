// The search for a waiter ends when it has come round to the thread itself, and not at thread 1.
bool locked;
bool waiting[N];

void acquire(int me) {
  waiting[me] = true;
  while (waiting[me] && TestAndSet(&locked)) {}
  waiting[me] = false;
}

void release(int me) {
  int next = (me + 1) % N;
  while (next != me && !waiting[next]) next = (next + 1) % N;
  if (next == me)
    locked = false;
  else
    waiting[next] = false;
}
