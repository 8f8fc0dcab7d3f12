// Passengers pair off with their own kind, and any two pairs make a crew.
monitor ferry {
  int waiting[2], pairs[2];
  condition called[2];

  void cross(int kind) {
    if (++waiting[kind] % 2 == 0) pairs[kind]++;
    bool captain = pairs[0] + pairs[1] == 2;
    if (captain) {
      for (int each = 0; each < 2; each++) {
        waiting[each] -= 2 * pairs[each];
        for (int i = each == kind; i < 2 * pairs[each]; i++) called[each].signal();
        pairs[each] = 0;
      }
    } else {
      called[kind].wait();
    }
    if (kind == 0)
      board_hacker();
    else
      board_serf();
    if (captain) row();
  }

  void hacker(void) { cross(0); }

  void serf(void) { cross(1); }
}
