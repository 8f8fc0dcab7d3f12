// The driver of river-crossing. Passengers come in groups whose numbers let them all get across.
void hacker(void), serf(void);

enum { HACKER, SERF };

monitor river {
  int on_bank[2], in_boat[2];
  int boarded[2]; // passengers who have boarded, and whose function has not returned

  void come(int kind, int how_many) { on_bank[kind] += how_many; }

  // Whether those on the bank could make the boat up to this crew.
  bool could_be(int hackers, int serfs) {
    return in_boat[HACKER] <= hackers && hackers <= in_boat[HACKER] + on_bank[HACKER]
        && in_boat[SERF] <= serfs && serfs <= in_boat[SERF] + on_bank[SERF];
  }

  void boards(int kind) {
    assert(on_bank[kind] > 0, "each passenger boards only once");
    assert(in_boat[HACKER] + in_boat[SERF] < 4, "nobody boards a full boat before it is rowed away");
    on_bank[kind]--;
    in_boat[kind]++;
    boarded[kind]++;
    assert(could_be(4, 0) || could_be(2, 2) || could_be(0, 4),
           "a passenger boards only with a crew that has all come: four of a kind, or two of each");
  }

  void is_rowed(void) {
    assert(in_boat[HACKER] + in_boat[SERF] == 4, "the boat is rowed once, when all four are in it");
    in_boat[HACKER] = in_boat[SERF] = 0;
  }

  void go(int kind, int how_many) {
    assert(boarded[kind] >= how_many, "a passenger boards before its function returns");
    boarded[kind] -= how_many;
  }

  void is_quiet(void) { assert(in_boat[HACKER] + in_boat[SERF] == 0, "somebody rows each boat"); }
}

void board_hacker(void) { river.boards(HACKER); }

void board_serf(void) { river.boards(SERF); }

void row(void) { river.is_rowed(); }

#if CROWD
// Two crews at once. To keep the search small, the passengers are counted in and out together.
void a_hacker(void) { hacker(); }

void a_serf(void) { serf(); }

void main(void) {
  int hackers = random(2) ? 6 : 2;
  river.come(HACKER, hackers);
  river.come(SERF, 8 - hackers);
  cobegin {
    for (int i = 0; i < hackers; i++) a_hacker();
    for (int i = hackers; i < 8; i++) a_serf();
  }
  river.go(HACKER, hackers);
  river.go(SERF, 8 - hackers);
  river.is_quiet();
}
#else
// One crew at a time. Five come, and when four of them are across, three more of the kind that is left over.
semaphore crew_is_across;
int across;

void cross(int kind) {
  river.come(kind, 1);
  if (kind == HACKER) hacker(); else serf();
  river.go(kind, 1);
}

void early(int kind) {
  cross(kind);
  if (FetchAndAdd(&across, 1) == 3) V(crew_is_across);
}

void a_hacker(void) { early(HACKER); }

void a_serf(void) { early(SERF); }

void latecomer(int kind) {
  P(crew_is_across);
  V(crew_is_across);
  cross(kind);
}

void main(void) {
  int more = random(2);
  cobegin {
    for (int i = 0; i < 2 + (more == HACKER); i++) a_hacker();
    for (int i = 0; i < 2 + (more == SERF); i++) a_serf();
    for (int i = 0; i < 3; i++) latecomer(more);
  }
  river.is_quiet();
}
#endif
