// fails: pool-fills
semaphore pool = 1;

void go_in(void) { P(pool); }

void go_out(void) { V(pool); }
