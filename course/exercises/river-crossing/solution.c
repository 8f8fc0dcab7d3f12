// Whoever completes a crew is its captain, and keeps the pier shut until it has rowed.
enum { HACKER, SERF };

semaphore pier = 1;
semaphore called[2];
semaphore aboard = 0;
int waiting[2];

static void board(int kind) {
  if (kind == HACKER)
    board_hacker();
  else
    board_serf();
}

static void call(int kind, int how_many) {
  waiting[kind] -= how_many;
  for (int i = 0; i < how_many; i++) {
    V(called[kind]);
    P(aboard);
  }
}

static void cross(int kind) {
  P(pier);
  if (waiting[kind] == 3) {
    call(kind, 3);
  } else if (waiting[kind] >= 1 && waiting[1 - kind] >= 2) {
    call(kind, 1);
    call(1 - kind, 2);
  } else {
    waiting[kind]++;
    V(pier);
    P(called[kind]);
    board(kind);
    V(aboard);
    return;
  }
  board(kind);
  row();
  V(pier);
}

void hacker(void) {
  cross(HACKER);
}

void serf(void) {
  cross(SERF);
}
