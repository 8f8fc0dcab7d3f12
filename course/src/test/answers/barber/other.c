// Hoare's monitor, in which a customer takes the chair and then wakes the barber.
monitor shop {
  int waiting;
  bool chair_is_taken, needs_haircut;
  condition chair_is_free, has_customer;

  int enter_shop() {
    if (chair_is_taken) {
      if (waiting == CAPACITY) return 0;
      waiting++;
      chair_is_free.wait();
      waiting--;
    }
    chair_is_taken = needs_haircut = true;
    has_customer.signal();
    return 1;
  }

  void leave_shop() {
    chair_is_taken = false;
    chair_is_free.signal();
  }

  void call_customer() {
    if (!needs_haircut) has_customer.wait();
    needs_haircut = false;
  }

  void finish_haircut() {}
}
