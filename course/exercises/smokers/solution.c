// The second supplier knows both ingredients, so it can wake the one smoker who can use them.
enum { NOTHING = -1, TOBACCO, PAPER, MATCH };

semaphore table = 1;
semaphore turn[N];
int first = NOTHING;

void supply(int ingredient) {
  P(table);
  if (first == NOTHING) {
    first = ingredient;
  } else {
    V(turn[TOBACCO + PAPER + MATCH - first - ingredient]);
    first = NOTHING;
  }
  V(table);
}

void collect(int has) {
  P(turn[has]);
}
