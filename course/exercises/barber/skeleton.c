// The sleeping barber: task.md says what these functions must do.

void setup(void) {}

// Returns 0 if all the seats are taken. Otherwise it waits for the chair, and returns 1.
int enter_shop(void) {
  return 1;
}

// Says that the customer has got up from the chair.
void leave_shop(void) {}

// Lets the barber sleep until there is a customer for the chair.
void call_customer(void) {}

// Waits until the barber may call the next customer.
void finish_haircut(void) {}
