// The dining philosophers: task.md says what these functions must do.

void setup(void) {}

// Waits until philosopher i has the forks i and (i + 1) % N.
void pick_up(int i) {}

void put_down(int i) {}
