// The driver of bug-condition-semaphore. Guests test with `if`, which is right only under Hoare's rule.
void monitor_enter(void), monitor_leave(void), x_wait(void), x_signal(void);

int in_kitchen;
int plates, waiting_guests;
bool cook_must_go_on; // a cook has woken a guest, and has not had the monitor back

void step_in(void) { assert(FetchAndAdd(&in_kitchen, 1) == 0, "only one thread at a time is in the monitor"); }

void step_out(void) { FetchAndAdd(&in_kitchen, -1); }

void come_in(void) {
  monitor_enter();
  step_in();
  assert(!cook_must_go_on, "a signaller gets the monitor back before a newcomer enters");
}

void go_out(void) {
  step_out();
  monitor_leave();
}

void eat(void) {
  if (plates == 0) {
    waiting_guests++;
    step_out();
    x_wait();
    assert(plates > 0, "x_wait returns only when a cook has signalled, so there is a plate");
    step_in();
    waiting_guests--;
  }
  plates--;
}

void guest(int courses) {
  come_in();
  for (int i = 0; i < courses; i++) eat();
  go_out();
}

void cook(int dinners) {
  come_in();
  for (int i = 0; i < dinners; i++) {
    plates++;
    if (waiting_guests == 0) {
      x_signal();
    } else {
      cook_must_go_on = true;
      step_out();
      x_signal();
      step_in();
      cook_must_go_on = false;
      assert(plates == 0, "a waiter that is signalled runs before the signaller goes on");
    }
  }
  go_out();
}

void main(void) {
  cobegin {
    guest(1);
    guest(2);
    cook(1);
    cook(2);
  }
}
