// A queue of flags, in which each thread spins on its own.
bool may_go[N] = {true};
int tail, place[N];

void acquire(int me) {
  int mine = FetchAndAdd(&tail, 1);
  if (mine == N - 1) FetchAndAdd(&tail, -N);
  mine %= N;
  while (!may_go[mine]) {}
  may_go[mine] = false;
  place[me] = mine;
}

void release(int me) {
  int next = (place[me] + 1) % N;
  place[me] = 0;
  may_go[next] = true;
}
