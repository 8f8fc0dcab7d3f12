// A one-lane tunnel: task.md says what these functions must do.

void setup(void) {}

// Waits until a car may drive in. The direction is 0 or 1.
void arrive(int direction) {}

// Says that a car has come out.
void depart(int direction) {}
