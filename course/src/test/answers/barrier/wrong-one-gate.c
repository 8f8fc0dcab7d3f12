// fails: safety
semaphore guard = 1, gate = 0;
int here;

void meet(void) {
  P(guard);
  if (++here == N) {
    here = 0;
    gate.signal(N);
  }
  V(guard);
  P(gate);
}
