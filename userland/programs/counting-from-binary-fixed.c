// counting-from-binary-fixed: the woken thread inherits the guard
// topic: Semaphores
//
// As counting-from-binary, but a V that opens the gate does not free the guard.
// The thread that goes through frees it. So no second V can begin while the gate
// is open, and no V is lost.
//
// try: weft run counting-from-binary-fixed
// try: weft check counting-from-binary-fixed
// expect: holds, deadlock holds, assertions holds
// expect -D N=3: holds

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
        delay();
        P(gate);  // comes with the guard
    }
    V(guard);
}

void counting_V() {
    P(guard);
    value++;
    if (value <= 0)
        V(gate);  // the waiter will free the guard
    else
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
