// fails: reindeer-first
monitor north_pole {
  condition work, stable, porch;
  int reindeer_back, elves_waiting;

  void santa(void) {
    if (reindeer_back < REINDEER && elves_waiting < GROUP) work.wait();
    if (elves_waiting >= GROUP) {
      elves_waiting -= GROUP;
      open_study();
      for (int i = 0; i < GROUP; i++) porch.signal();
    } else {
      reindeer_back = 0;
      prepare_sleigh();
      for (int i = 0; i < REINDEER; i++) stable.signal();
    }
  }

  void reindeer(void) {
    if (++reindeer_back == REINDEER) work.signal();
    stable.wait();
    get_hitched();
  }

  void elf(void) {
    if (++elves_waiting == GROUP) work.signal();
    porch.wait();
    get_help();
  }
}
