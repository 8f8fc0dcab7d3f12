// barrier-semaphores: a reusable barrier with two gates
// topic: Barriers
//
// Like a canal lock, it has one gate open at a time. Threads come in one by one
// through `arrival`; the last leaves it shut and opens `departure`. They go out
// one by one, and the last opens `arrival` again. So a quick thread cannot start
// on the next barrier while a slow one is still in this. Nobody busy-waits.
//
// try: weft run barrier-semaphores -D PHASES=4
// try: weft check barrier-semaphores
// expect: holds, assertions holds, deadlock holds

#define N 3
#define PHASES 2

binarysem arrival = 1, departure = 0;
int counter = 0;       // threads between the gates
int finished[PHASES];  // only for the assertion

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void barrier() {
    P(arrival);
    counter++;
    if (counter < N)
        V(arrival);
    else
        V(departure);

    P(departure);
    counter--;
    if (counter > 0)
        V(departure);
    else
        V(arrival);
}

void worker(int i) {
    for (int phase = 0; phase < PHASES; phase++) {
        delay();
        printf("worker %d has finished phase %d\n", i, phase);
        FetchAndAdd(&finished[phase], 1);
        barrier();
        assert(finished[phase] == N);
    }
}

int main() {
    cobegin {
        for (int i = 0; i < N; i++) worker(i);
    }
}
