// semaphore-pool: at most K threads at a time
// topic: Semaphores
//
// A semaphore that starts at K hands out K things of a kind, here printers. The
// first K threads pass, and the next sleeps until one is given back.
//
// try: weft run semaphore-pool
// try: weft run semaphore-pool -D N=6 -D K=3
// try: weft check semaphore-pool
// expect: holds, assertions holds, deadlock holds

#define N 4
#define K 2

semaphore printers = K;
int in_use = 0;  // only for the assertion

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void worker(int i) {
    while (true) {
        P(printers);
        int busy = FetchAndAdd(&in_use, 1) + 1;
        assert(busy <= K);
        printf("worker %d takes a printer, %d in use\n", i, busy);
        delay();
        printf("worker %d gives it back\n", i);
        FetchAndAdd(&in_use, -1);
        V(printers);
        rest();
    }
}

int main() {
    cobegin {
        for (int i = 0; i < N; i++) worker(i);
    }
}
