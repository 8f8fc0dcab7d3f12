// Like a canal lock, it has one gate open at a time. The last thread in opens the way out, and the
// last one out opens the way in, so a quick thread cannot join a meeting that is still breaking up.
semaphore way_in = 1;
semaphore way_out = 0;
int between;

void meet(void) {
  P(way_in);
  if (++between < N)
    V(way_in);
  else
    V(way_out);

  P(way_out);
  if (--between > 0)
    V(way_out);
  else
    V(way_in);
}
