// milk-4: one waits and one gives way: exactly one bottle
// topic: Races
//
// The tie of milk-3 is broken by giving the two different rules. Bob gives way if
// he sees Alice's note. Alice waits until Bob's note is gone, and then looks in
// the fridge. It is right, but it is hard to see why, it is only for two, and
// Alice busy-waits. Compare milk-lock.
//
// try: weft run milk-4
// try: weft check milk-4 --outcomes milk
// expect: holds, outcomes milk=1

int milk = 0;  // bottles in the fridge
int note_alice = 0;
int note_bob = 0;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void alice() {
    delay();
    note_alice = 1;
    while (note_bob)
        ;
    if (milk == 0) {
        printf("alice buys milk\n");
        milk++;
    }
    note_alice = 0;
}

void bob() {
    delay();
    note_bob = 1;
    if (!note_alice) {
        if (milk == 0) {
            printf("bob buys milk\n");
            milk++;
        }
    }
    note_bob = 0;
}

int main() {
    cobegin { alice(); bob(); }
    printf("bottles in the fridge: %d\n", milk);
    assert(milk == 1);
}
