// bakery: Lamport's lock for N threads, by numbered tickets
// topic: Software locks
//
// A thread takes a number above all that it sees, and waits for everyone with a
// smaller one. Two can draw the same number; then the smaller thread goes first.
// choosing[] keeps a thread from comparing with a number that is still being
// drawn. Numbers can grow without end, so each thread comes only VISITS times.
//
// try: weft run bakery -D VISITS=3
// try: weft check bakery
// try: weft check bakery -D N=2 -D VISITS=3
// expect: correct
// expect -D N=2 -D VISITS=3: correct

#define N 3
#define VISITS 1

bool choosing[N];
int number[N];  // 0: not interested
region cs;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

int highest_number() {
    int highest = 0;
    for (int j = 0; j < N; j++) {
        int seen = number[j];
        if (seen > highest) highest = seen;
    }
    return highest;
}

// Is thread j ahead of thread i, whose number is mine?
bool is_ahead(int j, int i, int mine) {
    int theirs = number[j];
    return theirs != 0 && (theirs < mine || (theirs == mine && j < i));
}

void worker(int i) {
    for (int visit = 0; visit < VISITS; visit++) {
        want(cs);
        choosing[i] = true;
        int mine = highest_number() + 1;
        number[i] = mine;
        choosing[i] = false;
        printf("worker %d draws number %d\n", i, mine);
        for (int j = 0; j < N; j++) {
            while (choosing[j])
                ;
            while (is_ahead(j, i, mine))
                ;
        }

        enter(cs);
        printf("worker %d enters\n", i);
        delay();
        printf("worker %d leaves\n", i);
        leave(cs);

        number[i] = 0;
    }
}

int main() {
    cobegin {
        for (int i = 0; i < N; i++) worker(i);
    }
}
