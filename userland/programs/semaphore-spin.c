// semaphore-spin: a semaphore whose P busy-waits
// topic: Semaphores
//
// The oldest definition: P waits until the value is positive and takes one, and V
// gives one back. The last test and the decrement must be one step, so a TSL
// guards them. It works, but it has a spinlock's faults: waiting costs processor
// time, and with no queue a thread can starve. Compare semaphore-mutex.
//
// try: weft run semaphore-spin --stats
// try: weft check semaphore-spin
// expect: violated, mutual-exclusion holds, progress holds, starvation violated

#define N 2

int value = 1;
bool guard = false;
region cs;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void spin_P() {
    bool taken = false;
    while (!taken) {
        while (value <= 0)
            ;  // without the guard, which V needs
        while (TestAndSet(&guard))
            ;
        if (value > 0) {  // somebody may have been quicker
            value--;
            taken = true;
        }
        guard = false;
    }
}

void spin_V() {
    while (TestAndSet(&guard))
        ;
    value++;
    guard = false;
}

void worker(int i) {
    while (true) {
        want(cs);
        spin_P();
        enter(cs);
        printf("worker %d enters\n", i);
        delay();
        printf("worker %d leaves\n", i);
        leave(cs);
        spin_V();
        rest();
    }
}

int main() {
    cobegin {
        for (int i = 0; i < N; i++) worker(i);
    }
}
