// misprint-tsl-scan: the lock is handed to nobody
// topic: Misprints
//
// Test-and-set with bounded waiting, as one slide prints its exit section. One
// character is wrong. A thread can leave without freeing the lock or handing it to
// anybody, and from then on all spin. Find the character. The answer is in
// lock-tsl-bounded.
//
// try: weft run misprint-tsl-scan
// try: weft check misprint-tsl-scan
// expect: violated, mutual-exclusion holds, progress violated, endless-spin violated

#define N 3

bool lock = false;
bool waiting[N];
region cs;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void worker(int i) {
    while (true) {
        delay();
        want(cs);
        waiting[i] = true;
        bool key = true;
        while (waiting[i] && key) key = TestAndSet(&lock);
        waiting[i] = false;

        enter(cs);
        printf("worker %d is inside\n", i);
        leave(cs);

        int j = (i + 1) % N;
        while (j != 1 && !waiting[j]) j = (j + 1) % N;
        if (j == i)
            lock = false;
        else
            waiting[j] = false;
        rest();
    }
}

int main() {
    cobegin {
        for (int i = 0; i < N; i++) worker(i);
    }
}
