// monitor-buffer: `while` before wait is right in any monitor
// topic: Monitors
//
// A bounded buffer as a monitor. The compiler supplies the mutual exclusion, and
// two conditions do the waiting. A woken thread tests its condition again, so a
// signal is only a hint, and it does no harm if another thread got in first or
// there was no signal at all.
//
// try: weft run monitor-buffer --monitor mesa
// try: weft compare monitor-buffer
// expect --monitor hoare: holds, assertions holds, deadlock holds
// expect --monitor hansen: holds
// expect --monitor mesa: holds, assertions holds, deadlock holds
// expect --monitor mesa --spurious: holds

#define N 2  // slots
#define PAIRS 2  // of a producer and a consumer
#define ITEMS 2  // for each pair

monitor buffer {
    int slots[N];
    int in, out, count;
    condition not_full, not_empty;

    void put(int item) {
        while (count == N) not_full.wait();
        assert(count < N);
        slots[in] = item;
        in = (in + 1) % N;
        count++;
        printf("item %d goes in, %d in the buffer\n", item, count);
        not_empty.signal();
    }

    int take() {
        while (count == 0) not_empty.wait();
        assert(count > 0);
        int item = slots[out];
        out = (out + 1) % N;
        count--;
        printf("item %d comes out, %d in the buffer\n", item, count);
        not_full.signal();
        return item;
    }
}

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void producer(int i) {
    for (int n = 1; n <= ITEMS; n++) {
        delay();
        buffer.put(i * ITEMS + n);
    }
}

void consumer(int i) {
    for (int n = 1; n <= ITEMS; n++) printf("consumer %d uses item %d\n", i, buffer.take());
}

int main() {
    cobegin {
        for (int i = 0; i < PAIRS; i++) {
            producer(i);
            consumer(i);
        }
    }
}
