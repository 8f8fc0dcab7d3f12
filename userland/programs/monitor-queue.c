// monitor-queue: a queue whose readers sleep while it is empty
// topic: Monitors
//
// The smallest use of a condition. The queue has room for all that will ever be
// put in, so only consumers wait. wait() leaves the monitor and goes to sleep in
// one step; otherwise no producer could get in, or its signal could be missed.
//
// try: weft run monitor-queue
// try: weft compare monitor-queue
// expect --monitor hoare: holds, assertions holds, deadlock holds
// expect --monitor mesa: holds, assertions holds, deadlock holds

#define PAIRS 2  // of a producer and a consumer
#define ITEMS 2  // for each pair

monitor queue {
    int items[PAIRS * ITEMS];
    int head, tail;
    condition data_ready;

    void put(int item) {
        items[tail++] = item;
        printf("item %d goes in, %d in the queue\n", item, tail - head);
        data_ready.signal();
    }

    int take() {
        while (head == tail) data_ready.wait();
        assert(head < tail);
        return items[head++];
    }
}

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void producer(int i) {
    for (int n = 1; n <= ITEMS; n++) {
        delay();
        queue.put(i * ITEMS + n);
    }
}

void consumer(int i) {
    for (int n = 1; n <= ITEMS; n++) {
        printf("consumer %d uses item %d\n", i, queue.take());
        delay();
    }
}

int main() {
    cobegin {
        for (int i = 0; i < PAIRS; i++) {
            producer(i);
            consumer(i);
        }
    }
}
