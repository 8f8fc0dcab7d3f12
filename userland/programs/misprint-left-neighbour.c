// misprint-left-neighbour: a philosopher who is not at the table
// topic: Misprints
//
// The philosophers with a table of states, as one set of slides prints them. The
// formulas are right in mathematics, but one is not right in C. Real C would
// read whatever lies next to the array; Weft stops the program. Find out why, and
// mend it. The answer is in philosophers-monitor.
//
// try: weft run misprint-left-neighbour
// try: weft check misprint-left-neighbour
// expect: violated, faults violated

#define N 3
#define LEFT ((i - 1) % N)
#define RIGHT ((i + 1) % N)

enum { THINKING, HUNGRY, EATING } state[N];
semaphore mutex = 1;
semaphore may_eat[N];
region using[N];  // using[f]: eating with fork f

void test(int i) {
    if (state[i] == HUNGRY && state[LEFT] != EATING && state[RIGHT] != EATING) {
        state[i] = EATING;
        V(may_eat[i]);
    }
}

void take_forks(int i) {
    P(mutex);
    state[i] = HUNGRY;
    test(i);
    V(mutex);
    P(may_eat[i]);
}

void put_forks(int i) {
    P(mutex);
    state[i] = THINKING;
    test(LEFT);
    test(RIGHT);
    V(mutex);
}

void philosopher(int i) {
    while (true) {
        printf("philosopher %d is hungry\n", i);
        take_forks(i);
        enter(using[i]);
        enter(using[RIGHT]);
        printf("philosopher %d eats\n", i);
        leave(using[RIGHT]);
        leave(using[i]);
        put_forks(i);
        rest();
    }
}

int main() {
    cobegin {
        for (int i = 0; i < N; i++) philosopher(i);
    }
}
