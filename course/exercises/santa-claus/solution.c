// The last of a team or a group rings for Santa. The stable and the porch hold one team and one
// group, and are opened again only when all of it is done, so that nobody can overtake a slow one.
semaphore bell = 0;
semaphore guard = 1;
semaphore stable = REINDEER;
semaphore porch = GROUP;
semaphore harness = 0;
semaphore study = 0;
semaphore done = 0;
int reindeer_back, elves_in_porch;

static void deliver(void) {
  prepare_sleigh();
  harness.signal(REINDEER);
  for (int i = 0; i < REINDEER; i++)
    P(done);
  stable.signal(REINDEER);
}

static void advise(void) {
  open_study();
  study.signal(GROUP);
  for (int i = 0; i < GROUP; i++)
    P(done);
  porch.signal(GROUP);
}

void santa(void) {
  P(bell);
  P(guard);
  bool christmas = reindeer_back == REINDEER;
  if (christmas)
    reindeer_back = 0;
  else
    elves_in_porch = 0;
  V(guard);
  if (christmas)
    deliver();
  else
    advise();
}

void reindeer(void) {
  P(stable);
  P(guard);
  if (++reindeer_back == REINDEER)
    V(bell);
  V(guard);
  P(harness);
  get_hitched();
  V(done);
}

void elf(void) {
  P(porch);
  P(guard);
  if (++elves_in_porch == GROUP)
    V(bell);
  V(guard);
  P(study);
  get_help();
  V(done);
}
