// The driver of monitor-from-semaphores. Visitors wait and signal at will, and the caretaker wakes all who are left.
void monitor_enter(void), monitor_leave(void), condition_wait(int c), condition_signal(int c);

enum { NONE = -1 };

// Whose turn it is by Hoare's rule.
monitor rule {
  bool occupied, closed;
  int waiters[CONDITIONS];
  int signalled = NONE; // the condition whose waiter must run next
  int signallers;       // how many have woken a waiter, and not gone on yet

  void occupies(void) {
    assert(!occupied, "only one thread at a time is in the monitor");
    assert(signalled == NONE, "a waiter that is signalled runs before anybody else");
    occupied = true;
  }

  void has_entered(void) {
    occupies();
    assert(signallers == 0, "a signaller gets the monitor back before a newcomer enters");
  }

  void leaves(void) { occupied = false; }

  bool waits(int c) {
    if (closed) return false;
    waiters[c]++;
    occupied = false;
    return true;
  }

  void has_woken(int c) {
    assert(signalled == c, "a wait returns only for a signal on its condition that came after it");
    signalled = NONE;
    occupies();
  }

  bool wakes_somebody(int c) {
    if (waiters[c] == 0) return false;
    waiters[c]--;
    signalled = c;
    signallers++;
    occupied = false;
    return true;
  }

  void has_resumed(void) {
    signallers--;
    occupies();
  }

  void close(void) { closed = true; }
}

void wait_on(int c) {
  if (rule.waits(c)) {
    condition_wait(c);
    rule.has_woken(c);
  }
}

bool signal_to(int c) {
  bool woke = rule.wakes_somebody(c);
  condition_signal(c);
  if (woke) rule.has_resumed();
  return woke;
}

void visitor(void) {
  monitor_enter();
  rule.has_entered();
  for (int step = 0; step < 2; step++) {
    int deed = random(2 * CONDITIONS);
    if (deed < CONDITIONS) wait_on(deed); else signal_to(deed - CONDITIONS);
  }
  rule.leaves();
  monitor_leave();
}

void caretaker(void) {
  monitor_enter();
  rule.has_entered();
  rule.close();
  for (int c = 0; c < CONDITIONS; c++)
    for (int i = 1; i < N; i++)
      if (!signal_to(c)) break;
  rule.leaves();
  monitor_leave();
}

void main(void) {
  cobegin {
    for (int i = 1; i < N; i++) visitor();
    caretaker();
  }
}
