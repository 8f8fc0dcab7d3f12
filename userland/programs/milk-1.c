// milk-1: look, then leave a note: too much milk
// topic: Races
//
// Two flatmates want exactly one bottle of milk in the fridge. Whoever finds no
// milk and no note leaves a note and goes shopping. But both can look before
// either has written, and then both buy.
//
// try: weft run milk-1
// try: weft check milk-1
// try: weft check milk-1 -D STRICT=0 --outcomes milk
// expect: violated, assertions violated
// expect -D STRICT=0: outcomes milk=1 milk=2

#define STRICT 1  // 0 turns the assertion off, so that --outcomes lists the bad ones too

int milk = 0;  // bottles in the fridge
int note = 0;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void flatmate(int i) {
    delay();
    if (milk == 0) {
        if (note == 0) {
            printf("flatmate %d finds no milk and no note\n", i);
            delay();
            note = 1;  // BUG: the other may have looked by now
            printf("flatmate %d buys milk\n", i);
            milk++;
            note = 0;
        }
    }
}

int main() {
    cobegin { flatmate(0); flatmate(1); }
    printf("bottles in the fridge: %d\n", milk);
    if (STRICT) assert(milk == 1);
}
