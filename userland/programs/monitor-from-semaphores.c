// monitor-from-semaphores: Hoare's monitor, built by hand
// topic: Monitors
//
// `mutex` is the monitor's door, and each condition is a semaphore with a count.
// A signaller hands the monitor to the waiter and sleeps on `next`. Whoever then
// leaves or waits hands it back, ahead of those at the door. The one-slot buffer
// below tests with `if`, so it works only if all this really is Hoare's rule.
//
// try: weft run monitor-from-semaphores
// try: weft check monitor-from-semaphores
// expect: correct, assertions holds
// expect --queue any: holds

#define PAIRS 2  // of a producer and a consumer
#define ITEMS 2  // for each pair

enum { NOT_FULL, NOT_EMPTY };

semaphore mutex = 1;
semaphore next = 0;  // signallers wait here
int next_count = 0;
semaphore x_sem[2] = {0, 0};  // for each condition x
int x_count[2];
region inside;

void enter_monitor() {
    want(inside);
    P(mutex);
    enter(inside);
}

void leave_monitor() {
    leave(inside);
    if (next_count > 0)
        V(next);
    else
        V(mutex);
}

void condition_wait(int x) {
    x_count[x]++;
    leave_monitor();
    P(x_sem[x]);  // comes with the monitor
    enter(inside);
    x_count[x]--;
}

void condition_signal(int x) {
    if (x_count[x] > 0) {
        next_count++;
        leave(inside);
        V(x_sem[x]);
        P(next);
        enter(inside);
        next_count--;
    }
}

int slot = 0;  // 0: empty

void put(int item) {
    enter_monitor();
    if (slot != 0) condition_wait(NOT_FULL);
    assert(slot == 0);
    slot = item;
    printf("item %d goes in\n", item);
    condition_signal(NOT_EMPTY);
    leave_monitor();
}

int take() {
    enter_monitor();
    if (slot == 0) condition_wait(NOT_EMPTY);
    assert(slot != 0);
    int item = slot;
    slot = 0;
    printf("item %d comes out\n", item);
    condition_signal(NOT_FULL);
    leave_monitor();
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
