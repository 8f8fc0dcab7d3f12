// counting-from-binary: two Vs merge, and a thread sleeps on
// topic: Semaphores
//
// A counting semaphore from an integer and two binary ones: `guard` protects the
// value, and waiters sleep on `gate`. But a waiter lets go of the guard before it
// reaches the gate. If two are in that gap and two Vs come, the second finds the
// gate already open. A binary semaphore cannot count, so only one gets through.
//
// try: weft run counting-from-binary
// try: weft check counting-from-binary
// expect: violated, deadlock violated
// expect -D N=1: holds

#define N 2  // takers, and as many Vs

int value = 0;  // below 0, it counts the waiters
binarysem guard = 1, gate = 0;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void counting_P() {
    P(guard);
    value--;
    if (value < 0) {
        V(guard);
        delay();  // BUG: counted as a waiter, but not yet waiting
        P(gate);
    } else {
        V(guard);
    }
}

void counting_V() {
    P(guard);
    value++;
    if (value <= 0) V(gate);
    V(guard);
}

int units = 0;  // given and not yet taken; only for the assertion

void taker(int i) {
    printf("taker %d does P\n", i);
    counting_P();
    printf("taker %d is through\n", i);
    int there = FetchAndAdd(&units, -1);
    assert(there > 0);
}

void giver() {
    for (int i = 0; i < N; i++) {
        printf("giver does V\n");
        FetchAndAdd(&units, 1);
        counting_V();
    }
}

int main() {
    cobegin {
        for (int i = 0; i < N; i++) taker(i);
        giver();
    }
}
