// monitor-buffer-if: `if` before wait needs Hoare's signal
// topic: Monitors
//
// A bounded buffer that tests its condition once. Under Hoare's rule a signalled
// thread runs at once, so what the signaller saw is still true. Under Mesa's it
// only becomes ready. Another thread can get in first and take the slot or the
// item. And with more slots, a second sleeper may never be signalled at all.
//
// try: weft run monitor-buffer-if
// try: weft run monitor-buffer-if --monitor mesa
// try: weft compare monitor-buffer-if
// expect --monitor hoare: holds, assertions holds, deadlock holds
// expect --monitor hansen: holds
// expect --monitor mesa: violated, assertions violated
// expect --monitor hoare -D N=2: holds
// expect --monitor mesa -D N=2: assertions violated, deadlock violated

#define N 1  // slots
#define PAIRS 2  // of a producer and a consumer
#define ITEMS 2  // for each pair

monitor buffer {
    int slots[N];
    int in, out, count;
    condition not_full, not_empty;

    void put(int item) {
        if (count == N) not_full.wait();
        assert(count < N);
        slots[in] = item;
        in = (in + 1) % N;
        count++;
        printf("item %d goes in, %d in the buffer\n", item, count);
        if (count == 1) not_empty.signal();
    }

    int take() {
        if (count == 0) not_empty.wait();
        assert(count > 0);
        int item = slots[out];
        out = (out + 1) % N;
        count--;
        printf("item %d comes out, %d in the buffer\n", item, count);
        if (count == N - 1) not_full.signal();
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
