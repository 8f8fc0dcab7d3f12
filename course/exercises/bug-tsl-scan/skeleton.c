// Test-and-set with bounded waiting. One line is wrong: task.md says more.
bool locked;
bool waiting[N];

void acquire(int me) {
  waiting[me] = true;
  while (waiting[me] && TestAndSet(&locked)) {}
  waiting[me] = false;
}

void release(int me) {
  int next = (me + 1) % N;
  while (next != 1 && !waiting[next]) next = (next + 1) % N;
  if (next == me)
    locked = false;
  else
    waiting[next] = false;
}
