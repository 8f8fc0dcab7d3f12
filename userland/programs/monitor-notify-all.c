// monitor-notify-all: notifyAll() wakes the right one too
// topic: Monitors
//
// monitor-notify with broadcast in place of signal. Every waiter wakes and tests
// its own condition, so the one that can go on is among them. The others have
// woken for nothing, which is the price of having only one condition.
//
// try: weft run monitor-notify-all --cores 1
// try: weft check monitor-notify-all
// expect: holds, deadlock holds, assertions holds
// expect --queue any --spurious: holds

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
        changed.broadcast();
    }

    int take() {
        while (slot == 0) changed.wait();
        int item = slot;
        slot = 0;
        printf("item %d comes out\n", item);
        changed.broadcast();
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
