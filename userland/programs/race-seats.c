// race-seats: one seat is sold twice
// topic: Races
//
// Each travel agent looks whether a seat is left, takes the next number, and
// moves the number on. Nothing keeps a second agent from doing the same in
// between. Then two passengers have one seat, or somebody has a seat that the
// plane does not.
//
// try: weft run race-seats
// try: weft check race-seats
// expect: violated, assertions violated, data-race violated
// expect -D AGENTS=1: holds

#define AGENTS 4
#define CAPACITY 3

int next_seat = 1;
int ticket[AGENTS];  // the seat that each agent sold, or 0

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void agent(int i) {
    delay();
    if (next_seat <= CAPACITY) {
        ticket[i] = next_seat;
        printf("agent %d sells seat %d\n", i, ticket[i]);
        next_seat = next_seat + 1;  // BUG: too late
    } else {
        printf("agent %d has no seat to sell\n", i);
    }
}

int main() {
    cobegin {
        for (int i = 0; i < AGENTS; i++) agent(i);
    }
    for (int i = 0; i < AGENTS; i++) {
        assert(ticket[i] <= CAPACITY);
        for (int j = 0; j < i; j++) assert(ticket[i] == 0 || ticket[i] != ticket[j]);
    }
}
