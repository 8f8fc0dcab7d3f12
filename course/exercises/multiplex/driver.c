// The driver of multiplex. Each swimmer has a few swims.
void go_in(void), go_out(void);

int in_pool;

#if LINGER
// The first swimmers leave one place free, and stay until all the others have had it.
semaphore others_have_swum;
int came_in;

void linger(void) {
  int before_me = FetchAndAdd(&came_in, 1);
  if (before_me < CAPACITY - 1) {
    P(others_have_swum);
  } else if (before_me == N * SWIMS - 1) {
    possible(true);
    others_have_swum.signal(CAPACITY - 1);
  }
}
#endif

void swimmer(void) {
  for (int swim = 0; swim < SWIMS; swim++) {
    go_in();
    assert(FetchAndAdd(&in_pool, 1) < CAPACITY, "at most CAPACITY swimmers are in the pool");
#if LINGER
    linger();
#endif
    FetchAndAdd(&in_pool, -1);
    go_out();
  }
}

void main(void) {
  cobegin {
    for (int i = 0; i < N; i++) swimmer();
  }
}
