// The driver of bug-tsl-scan. At rest() a thread may stop for good, so no other can count on it.
void acquire(int me), release(int me);

region critical_section;

void worker(int me) {
  for (;;) {
    want(critical_section);
    acquire(me);
    enter(critical_section);
    leave(critical_section);
    release(me);
    rest();
  }
}

void main(void) {
  cobegin {
    for (int me = 0; me < N; me++) worker(me);
  }
}
