// fails: no-needless-waiting
monitor bathroom {
  int inside[2];
  condition emptied;

  void enters(int sex) {
    while (inside[1 - sex] > 0 || inside[sex] == CAPACITY) emptied.wait();
    inside[sex]++;
  }

  void leaves(int sex) {
    if (--inside[sex] == 0) emptied.broadcast();
  }

  void woman_enters(void) { enters(0); }
  void woman_leaves(void) { leaves(0); }
  void man_enters(void) { enters(1); }
  void man_leaves(void) { leaves(1); }
}
