// monitor-from-semaphores-naive: a signal to nobody locks the door
// topic: Monitors
//
// If a signal is always a procedure's last act, a monitor seems easy to build: the
// signaller does V on the condition and not on `mutex`, and the waiter inherits
// the monitor. But when nobody waits, nobody inherits it, and the door stays shut
// for ever. See monitor-from-semaphores-counted.
//
// try: weft run monitor-from-semaphores-naive
// try: weft check monitor-from-semaphores-naive
// expect: violated, deadlock violated

#define PAIRS 2  // of a producer and a consumer
#define ITEMS 2  // for each pair

enum { NOT_FULL, NOT_EMPTY };

semaphore mutex = 1;
semaphore x_sem[2] = {0, 0};  // for each condition x

void condition_wait(int x) {
    V(mutex);
    P(x_sem[x]);  // comes with the monitor
}

void leave_with_signal(int x) {
    V(x_sem[x]);  // BUG: even if nobody waits
}

int slot = 0;  // a buffer of one item; 0: empty

void put(int item) {
    P(mutex);
    if (slot != 0) condition_wait(NOT_FULL);
    assert(slot == 0);
    slot = item;
    printf("item %d goes in\n", item);
    leave_with_signal(NOT_EMPTY);
}

int take() {
    P(mutex);
    if (slot == 0) condition_wait(NOT_EMPTY);
    assert(slot != 0);
    int item = slot;
    slot = 0;
    printf("item %d comes out\n", item);
    leave_with_signal(NOT_FULL);
    return item;
}

void producer(int i) {
    for (int n = 1; n <= ITEMS; n++) put(i * ITEMS + n);
}

void consumer(int i) {
    for (int n = 1; n <= ITEMS; n++) printf("consumer %d uses item %d\n", i, take());
}

int main() {
    cobegin {
        for (int i = 0; i < PAIRS; i++) {
            producer(i);
            consumer(i);
        }
    }
}
