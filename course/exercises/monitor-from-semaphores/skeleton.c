// A monitor from semaphores: task.md says what these functions must do.

void setup(void) {}

void monitor_enter(void) {}

void monitor_leave(void) {}

// Gives the monitor up until condition c is signalled.
void condition_wait(int c) {}

// Hands the monitor to one waiter on condition c, if there is one.
void condition_signal(int c) {}
