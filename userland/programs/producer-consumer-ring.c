// producer-consumer-ring: one producer, one consumer and no lock
// topic: The five problems
//
// Only the producer changes `in` and only the consumer changes `out`, so no
// update can be lost. The price is one slot: in == out means empty, so the ring
// counts as full with N - 1 items. `check` notes that each reads a word while
// the other writes it; here that is the design.
//
// try: weft run producer-consumer-ring
// try: weft check producer-consumer-ring
// expect: correct, assertions holds, data-race violated

#define N 3  // slots
#define ITEMS 6

int buffer[N];
int in = 0;   // the next slot to fill
int out = 0;  // the next slot to empty
region slot[N];

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void producer() {
    for (int item = 1; item <= ITEMS; item++) {
        delay();
        want(slot[in]);
        while ((in + 1) % N == out)
            ;  // full
        enter(slot[in]);
        buffer[in] = item;
        printf("producer puts item %d into slot %d\n", item, in);
        leave(slot[in]);
        in = (in + 1) % N;  // only now may the consumer see it
    }
}

void consumer() {
    for (int expected = 1; expected <= ITEMS; expected++) {
        want(slot[out]);
        while (in == out)
            ;  // empty
        enter(slot[out]);
        int item = buffer[out];
        printf("consumer takes item %d from slot %d\n", item, out);
        leave(slot[out]);
        out = (out + 1) % N;
        assert(item == expected);
        delay();
    }
}

int main() {
    cobegin { producer(); consumer(); }
}
