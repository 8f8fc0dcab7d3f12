// fails: safety-in-a-crowd
semaphore pier = 1, called[2];
int waiting[2], aboard;

static void call(int kind, int how_many) {
  waiting[kind] -= how_many;
  called[kind].signal(how_many);
}

static void wait_for_crew(int kind) {
  P(pier);
  if (++waiting[kind] == 4) {
    call(kind, 4);
  } else if (waiting[0] >= 2 && waiting[1] >= 2) {
    call(0, 2);
    call(1, 2);
  }
  V(pier);
  P(called[kind]);
}

static void row_if_last(void) {
  if (FetchAndAdd(&aboard, 1) % 4 == 3) row();
}

void hacker(void) {
  wait_for_crew(0);
  board_hacker();
  row_if_last();
}

void serf(void) {
  wait_for_crew(1);
  board_serf();
  row_if_last();
}
