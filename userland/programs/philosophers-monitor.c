// philosophers-monitor: the table of states as a monitor
// topic: Monitors
//
// The idea of philosophers-states, with the monitor in place of the mutex and a
// condition for each philosopher. It is safe and cannot deadlock. It also has the
// same flaw: two neighbours who take turns can starve the one between them.
//
// try: weft run philosophers-monitor -D N=5
// try: weft check philosophers-monitor
// expect: violated, mutual-exclusion holds, deadlock holds, progress holds, starvation violated

#define N 4
#define LEFT(i) (((i) + N - 1) % N)
#define RIGHT(i) (((i) + 1) % N)

enum { THINKING, HUNGRY, EATING };
region using[N];  // using[f]: eating with fork f

monitor table {
    int state[N];
    condition self[N];

    void test(int i) {
        if (state[i] == HUNGRY && state[LEFT(i)] != EATING && state[RIGHT(i)] != EATING) {
            state[i] = EATING;
            self[i].signal();
        }
    }

    void pickup(int i) {
        state[i] = HUNGRY;
        test(i);
        if (state[i] != EATING) self[i].wait();
    }

    void putdown(int i) {
        state[i] = THINKING;
        test(LEFT(i));
        test(RIGHT(i));
    }

    init {
        for (int i = 0; i < N; i++) state[i] = THINKING;
    }
}

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void philosopher(int i) {
    while (true) {
        printf("philosopher %d thinks\n", i);
        delay();
        want(using[i]);
        table.pickup(i);
        enter(using[i]);
        enter(using[RIGHT(i)]);
        printf("philosopher %d eats\n", i);
        delay();
        leave(using[RIGHT(i)]);
        leave(using[i]);
        table.putdown(i);
        rest();
    }
}

int main() {
    cobegin {
        for (int i = 0; i < N; i++) philosopher(i);
    }
}
