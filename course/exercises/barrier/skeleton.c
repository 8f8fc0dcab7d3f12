// A barrier that works again and again: task.md says what this function must do.

void setup(void) {}

// Waits until all N threads have called it for this round.
void meet(void) {}
