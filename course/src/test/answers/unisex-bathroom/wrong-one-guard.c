// fails: no-deadlock
semaphore room = 1, places = CAPACITY, guard = 1;
int claimants[2];

static void enters(int sex) {
  P(guard);
  if (++claimants[sex] == 1) P(room);
  V(guard);
  P(places);
}

static void leaves(int sex) {
  V(places);
  P(guard);
  if (--claimants[sex] == 0) V(room);
  V(guard);
}

void woman_enters(void) { enters(0); }
void woman_leaves(void) { leaves(0); }
void man_enters(void) { enters(1); }
void man_leaves(void) { leaves(1); }
