// semaphore-order: B only after A
// topic: Semaphores
//
// A semaphore that starts at 0 is a signal. One thread does A and then V; the
// other does P and then B. If V comes first, the semaphore remembers it, so it
// does not matter which thread is quicker. Start it at 1 and the order is gone.
//
// try: weft run semaphore-order
// try: weft check semaphore-order
// try: weft check semaphore-order -D START=1
// expect: holds, assertions holds, deadlock holds
// expect -D START=1: violated, assertions violated

#define START 0

semaphore synch = START;
bool a_is_done = false;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void first() {
    delay();
    printf("first does A\n");
    a_is_done = true;
    V(synch);
}

void second() {
    delay();
    printf("second is ready for B\n");
    P(synch);
    assert(a_is_done);
    printf("second does B\n");
}

int main() {
    cobegin { first(); second(); }
}
