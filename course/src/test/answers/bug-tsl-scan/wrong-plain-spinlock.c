// fails: bounded-waiting
bool locked;

void acquire(int me) { while (TestAndSet(&locked)) {} }

void release(int me) { locked = false; }
