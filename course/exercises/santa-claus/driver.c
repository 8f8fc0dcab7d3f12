// The driver of santa-claus. With VISITS at 0, the elves keep coming for ever.
void santa(void), reindeer(void), elf(void);

enum { DEER, ELF };

monitor pole {
  bool santa_is_home;
  int waiting[2]; // those who have come, and for whom Santa has not begun
  int invited[2]; // those for whom he has begun, and who have not had their turn
  int served[2];  // those who have had it, and not gone
  int jobs[2];    // how often he has begun, as far as anybody asks

  void santa_lies_down(void) { santa_is_home = true; }

  void comes(int kind) { waiting[kind]++; }

  void begins(int kind, int how_many) {
    assert(santa_is_home, "only Santa prepares the sleigh or opens his study");
    assert(invited[DEER] == 0, "Santa begins nothing new until all the reindeer are hitched");
    assert(invited[ELF] == 0, "Santa begins nothing new until the whole group of elves has had help");
    if (kind == DEER) assert(waiting[DEER] >= REINDEER, "Santa prepares the sleigh only when all the reindeer are back");
    if (kind == ELF) assert(waiting[ELF] >= GROUP, "Santa opens his study only when GROUP elves are waiting");
    waiting[kind] -= how_many;
    invited[kind] = how_many;
    if (jobs[kind] < (kind == DEER ? YEARS : VISITS)) jobs[kind]++;
  }

  void has_turn(int kind) {
    if (kind == DEER) assert(invited[DEER] > 0, "a reindeer gets hitched once, after Santa has prepared the sleigh");
    if (kind == ELF) assert(invited[ELF] > 0, "just GROUP elves get help, after Santa has opened his study");
    invited[kind]--;
    served[kind]++;
  }

  void goes(int kind, int times) {
    assert(served[kind] > 0, "a reindeer gets hitched, and an elf gets help, before its function returns");
    assert(jobs[kind] >= times, "one who comes again waits for a new sleigh, or for a new group");
    served[kind]--;
  }
}

void prepare_sleigh(void) { pole.begins(DEER, REINDEER); }

void get_hitched(void) { pole.has_turn(DEER); }

void open_study(void) { pole.begins(ELF, GROUP); }

void get_help(void) { pole.has_turn(ELF); }

void santa_claus(void) {
  set_daemon();
  pole.santa_lies_down();
  for (;;) santa();
}

region sleigh;

void a_reindeer(void) {
  for (int year = 1; year <= YEARS; year++) {
    pole.comes(DEER);
#if !VISITS
    want(sleigh, DEER);
#endif
    reindeer();
#if !VISITS
    enter(sleigh, DEER);
    leave(sleigh);
#endif
    pole.goes(DEER, year);
  }
}

void visit(int times) {
  pole.comes(ELF);
  elf();
  pole.goes(ELF, times);
}

void an_elf(void) {
#if VISITS
  for (int i = 1; i <= VISITS; i++) visit(i);
#else
  set_daemon();
  for (;;) {
    visit(0);
    rest();
  }
#endif
}

void main(void) {
  cobegin {
    santa_claus();
    for (int i = 0; i < REINDEER; i++) a_reindeer();
    for (int i = 0; i < ELVES; i++) an_elf();
  }
}
