// fails: no-deadlock
monitor ferry {
  condition called[2];

  void call(int kind, int how_many) {
    for (int i = 0; i < how_many; i++) called[kind].signal();
  }

  void cross(int kind) {
    bool captain = true;
    if (called[kind].waiters() == 3) {
      call(kind, 3);
    } else if (called[kind].waiters() == 1 && called[1 - kind].waiters() == 2) {
      call(kind, 1);
      call(1 - kind, 2);
    } else {
      captain = false;
      called[kind].wait();
    }
    if (kind == 0) board_hacker(); else board_serf();
    if (captain) row();
  }

  void hacker(void) { cross(0); }

  void serf(void) { cross(1); }
}
