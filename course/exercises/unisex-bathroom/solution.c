// The first of a sex claims the room and the last gives it up. Inside that, a multiplex counts the places.
enum { WOMEN, MEN };

semaphore room = 1;
semaphore places = CAPACITY;
semaphore guard[2] = {1, 1};
int claimants[2];

static void enters(int sex) {
  P(guard[sex]);
  if (++claimants[sex] == 1)
    P(room);
  V(guard[sex]);
  P(places);
}

static void leaves(int sex) {
  V(places);
  P(guard[sex]);
  if (--claimants[sex] == 0)
    V(room);
  V(guard[sex]);
}

void woman_enters(void) { enters(WOMEN); }

void woman_leaves(void) { leaves(WOMEN); }

void man_enters(void) { enters(MEN); }

void man_leaves(void) { leaves(MEN); }
