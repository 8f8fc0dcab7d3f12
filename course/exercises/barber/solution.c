// One semaphore wakes the barber, one calls a customer, and one tells the barber that the chair is empty.
semaphore guard = 1;
semaphore customers, called, chair_is_empty;
int waiting;

int enter_shop(void) {
  P(guard);
  bool has_seat = waiting < CAPACITY;
  if (has_seat) waiting++;
  V(guard);
  if (!has_seat) return 0;
  V(customers);
  P(called);
  return 1;
}

void leave_shop(void) {
  V(chair_is_empty);
}

void call_customer(void) {
  P(customers);
  P(guard);
  waiting--;
  V(guard);
  V(called);
}

void finish_haircut(void) {
  P(chair_is_empty);
}
