// fails: full-shop
semaphore guard = 1, customers, called, chair_is_empty;
int waiting;

int enter_shop(void) {
  if (waiting >= CAPACITY) return 0;
  P(guard); waiting++; V(guard);
  V(customers);
  P(called);
  return 1;
}

void leave_shop(void) { V(chair_is_empty); }

void call_customer(void) { P(customers); P(guard); waiting--; V(guard); V(called); }

void finish_haircut(void) { P(chair_is_empty); }
