// The dining savages: task.md says what these functions must do.

void setup(void) {}

// A diner's meal.
void dine(void) {
  take_serving();
}

// One turn of the cook's.
void cook(void) {
  fill_pot();
}
