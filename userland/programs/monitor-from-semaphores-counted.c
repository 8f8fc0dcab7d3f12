// monitor-from-semaphores-counted: signal and leave, with a count
// topic: Monitors
//
// monitor-from-semaphores-naive, mended. Each condition counts its waiters. A
// signaller hands the monitor over only if there is one, and otherwise opens the
// door. This is Brinch Hansen's monitor, as in --monitor hansen.
//
// try: weft run monitor-from-semaphores-counted
// try: weft check monitor-from-semaphores-counted
// expect: holds, assertions holds, deadlock holds, data-race holds

#define PAIRS 2  // of a producer and a consumer
#define ITEMS 2  // for each pair

enum { NOT_FULL, NOT_EMPTY };

semaphore mutex = 1;
semaphore x_sem[2] = {0, 0};  // for each condition x
int x_count[2];

void condition_wait(int x) {
    x_count[x]++;
    V(mutex);
    P(x_sem[x]);  // comes with the monitor
}

void leave_with_signal(int x) {
    if (x_count[x] == 0) {
        V(mutex);
    } else {
        x_count[x]--;
        V(x_sem[x]);
    }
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
