// The driver of lock. Each thread takes the lock once, and then again as often as it likes.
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
