// fails: safety
semaphore ready_made;

void semaphore_init(int value) { ready_made.signal(value); }

void semaphore_down(void) { P(ready_made); }

void semaphore_up(void) { V(ready_made); }
