// milk-lock: a lock on the fridge: exactly one bottle
// topic: Races
//
// With a lock, looking and buying become one step as far as the others can tell.
// All run the same code, there can be any number of them, and nobody busy-waits.
//
// try: weft run milk-lock
// try: weft check milk-lock --outcomes milk
// expect: holds, data-race holds, outcomes milk=1
// expect -D FLATMATES=4: holds, outcomes milk=1

#define FLATMATES 2

int milk = 0;  // bottles in the fridge
semaphore fridge = 1;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void flatmate(int i) {
    delay();
    P(fridge);
    if (milk == 0) {
        printf("flatmate %d buys milk\n", i);
        delay();
        milk++;
    } else {
        printf("flatmate %d finds milk\n", i);
    }
    V(fridge);
}

int main() {
    cobegin {
        for (int i = 0; i < FLATMATES; i++) flatmate(i);
    }
    printf("bottles in the fridge: %d\n", milk);
    assert(milk == 1);
}
