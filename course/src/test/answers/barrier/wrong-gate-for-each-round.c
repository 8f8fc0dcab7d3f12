// fails: many-meetings
semaphore gates[10];
int calls;

void meet(void) {
  int call = FetchAndAdd(&calls, 1);
  if (call % N == N - 1) gates[call / N].signal(N);
  P(gates[call / N]);
}
