// monitor-notify: Java's notify() wakes the wrong thread
// topic: Monitors
//
// A Java object is a Mesa monitor with one condition, so producers and consumers
// wait in the same queue. A consumer that empties the slot means to wake the
// producer, but may wake the other consumer. That one finds nothing and waits
// again, and now all are asleep. See monitor-notify-all.
//
// try: weft run monitor-notify --cores 1
// try: weft check monitor-notify
// expect: violated, deadlock violated, assertions holds
// expect -D CONSUMERS=1: holds

#pragma weft monitor mesa

#define CONSUMERS 2
#define ITEMS 2  // for each consumer

monitor buffer {
    int slot;  // 0: empty
    condition changed;

    void put(int item) {
        while (slot != 0) changed.wait();
        slot = item;
        printf("item %d goes in\n", item);
        changed.signal();
    }

    int take() {
        while (slot == 0) changed.wait();
        int item = slot;
        slot = 0;
        printf("item %d comes out\n", item);
        changed.signal();  // BUG: wakes one waiter, of either kind
        return item;
    }
}

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void producer() {
    delay();
    for (int item = 1; item <= CONSUMERS * ITEMS; item++) buffer.put(item);
}

void consumer(int i) {
    for (int n = 0; n < ITEMS; n++) {
        int item = buffer.take();
        assert(item != 0);
        printf("consumer %d uses item %d\n", i, item);
    }
}

int main() {
    cobegin {
        for (int i = 0; i < CONSUMERS; i++) consumer(i);
        producer();
    }
}
