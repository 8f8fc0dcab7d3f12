// fails: safety
// A writer keeps out the second and the third reader, but not the first.
semaphore seats = 3, line = 1;

void start_read(void) { P(line); P(seats); V(line); }

void end_read(void) { V(seats); }

void start_write(void) { P(line); P(seats); P(seats); }

void end_write(void) { V(seats); V(seats); V(line); }
