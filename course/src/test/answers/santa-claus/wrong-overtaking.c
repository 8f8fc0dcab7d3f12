// fails: year-after-year
semaphore bell = 0, guard = 1, porch = GROUP, called[2], done = 0;
int reindeer_back, elves_in_porch;

void santa(void) {
  P(bell);
  P(guard);
  bool christmas = reindeer_back == REINDEER;
  int guests = christmas ? REINDEER : GROUP;
  if (christmas) reindeer_back = 0; else elves_in_porch = 0;
  V(guard);
  if (christmas) prepare_sleigh(); else open_study();
  called[christmas].signal(guests);
  for (int i = 0; i < guests; i++) P(done);
  if (!christmas) porch.signal(GROUP);
}

void reindeer(void) {
  P(guard);
  if (++reindeer_back == REINDEER) V(bell);
  V(guard);
  P(called[1]);
  get_hitched();
  V(done);
}

void elf(void) {
  P(porch);
  P(guard);
  if (++elves_in_porch == GROUP) V(bell);
  V(guard);
  P(called[0]);
  get_help();
  V(done);
}
