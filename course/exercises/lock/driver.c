// The driver of lock. Each thread takes the lock up to ROUNDS times, but with FOR_EVER either one
// may go on without end. That is enough to starve the other, and a bakery's numbers stay small.
void acquire(int me), release(int me);

region critical_section;
int endless_one = -1;

void worker(int me) {
  if (FOR_EVER) rest(); // It may never come at all.
  int rounds_left = ROUNDS;
  while (rounds_left > 0) {
    want(critical_section);
    acquire(me);
    enter(critical_section);
    leave(critical_section);
    release(me);
    rest();
    if (me != endless_one) rounds_left--;
  }
}

void main(void) {
  if (FOR_EVER) endless_one = random(N); // A check tries both.
  cobegin {
    for (int me = 0; me < N; me++) worker(me);
  }
}
