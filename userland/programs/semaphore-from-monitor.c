// semaphore-from-monitor: a monitor can do what a semaphore does
// topic: Monitors
//
// The monitor makes P and V atomic, and its condition is the semaphore's queue.
// A condition forgets a signal that nobody waits for, so the value does the
// remembering. Used as a lock, it gets the verdicts of semaphore-mutex.
//
// try: weft run semaphore-from-monitor
// try: weft check semaphore-from-monitor
// expect: correct, bound 2
// expect --queue lifo: violated, starvation violated, mutual-exclusion holds

#define N 3

region cs;

monitor sem {
    int value;  // below 0, it counts the waiters
    condition queue;

    void acquire() {  // P
        value--;
        if (value < 0) queue.wait();
    }

    void release() {  // V
        value++;
        if (value <= 0) queue.signal();
    }

    init { value = 1; }
}

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void worker(int i) {
    while (true) {
        want(cs);
        sem.acquire();
        enter(cs);
        printf("worker %d enters\n", i);
        delay();
        printf("worker %d leaves\n", i);
        leave(cs);
        sem.release();
        rest();
    }
}

int main() {
    cobegin {
        for (int i = 0; i < N; i++) worker(i);
    }
}
