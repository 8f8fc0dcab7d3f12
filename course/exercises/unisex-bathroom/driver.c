// The driver of unisex-bathroom. Each person makes one visit.
void woman_enters(void), woman_leaves(void), man_enters(void), man_leaves(void);

enum { WOMEN, MEN };

monitor bathroom {
  int inside[2];

  void go_in(int sex) {
    assert(inside[1 - sex] == 0, "women and men are never inside together");
    assert(inside[sex] < CAPACITY, "at most CAPACITY people are inside");
    inside[sex]++;
  }

  void go_out(int sex) { inside[sex]--; }
}

#if LINGER
// The first ones leave one place free, and stay until two others have had it.
semaphore others_have_been;
int visitors[2];

void linger(int sex) {
  int before_me = FetchAndAdd(&visitors[sex], 1);
  if (before_me < CAPACITY - 1) {
    P(others_have_been);
  } else if (before_me == CAPACITY) {
    possible(sex == MEN);
    others_have_been.signal(CAPACITY - 1);
  }
}
#endif

void visit(int sex) {
  bathroom.go_in(sex);
#if LINGER
  linger(sex);
#endif
  bathroom.go_out(sex);
}

void woman(void) {
  woman_enters();
  visit(WOMEN);
  woman_leaves();
}

void man(void) {
  man_enters();
  visit(MEN);
  man_leaves();
}

void send(int women, int men) {
  cobegin {
    for (int i = 0; i < women; i++) woman();
    for (int i = 0; i < men; i++) man();
  }
}

void main(void) {
#if LINGER
  send(CAPACITY + 1, 0);
  send(0, CAPACITY + 1);
#else
  if (random(2)) send(CAPACITY + 1, 2); else send(2, CAPACITY + 1);
#endif
}
