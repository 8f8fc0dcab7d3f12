// A lock from loads and stores: task.md says what these functions must do.

void setup(void) {}

void acquire(int me) {}

void release(int me) {}
