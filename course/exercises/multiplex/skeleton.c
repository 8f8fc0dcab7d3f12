// A multiplex: task.md says what these functions must do. Weft defines N and CAPACITY.

// Declare your semaphores here.

// Returns when there is room for the caller in the pool.
void go_in(void) {}

// The caller has left the pool.
void go_out(void) {}
