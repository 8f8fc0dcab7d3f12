// fails: no-deadlock
semaphore there[N];

void supply(int ingredient) { V(there[ingredient]); }

void collect(int has) {
  P(there[(has + 1) % N]);
  P(there[(has + 2) % N]);
}
