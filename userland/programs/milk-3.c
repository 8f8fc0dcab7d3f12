// milk-3: signed notes: sometimes no milk
// topic: Races
//
// Each flatmate leaves a note with their name, and heeds only the other's. If
// both notes are up at once, each leaves the shopping to the other. There is a
// rarer bug too: between my look in the fridge and my look for the note, the other
// can come home with milk and take the note down. Then there is too much.
//
// try: weft run milk-3
// try: weft check milk-3
// try: weft check milk-3 -D STRICT=0 --outcomes milk
// expect: violated, assertions violated
// expect -D STRICT=0: outcomes milk=0 milk=1 milk=2

#define STRICT 1  // 0 turns the assertion off, so that --outcomes lists the bad ones too

int milk = 0;  // bottles in the fridge
int note[2];

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void flatmate(int i) {
    note[i] = 1;
    printf("flatmate %d leaves a note\n", i);
    delay();
    if (milk == 0) {
        if (note[1 - i] == 0) {
            printf("flatmate %d buys milk\n", i);
            milk++;
        } else {
            printf("flatmate %d sees the other's note and stays at home\n", i);
        }
    }
    delay();
    note[i] = 0;
}

int main() {
    cobegin { flatmate(0); flatmate(1); }
    printf("bottles in the fridge: %d\n", milk);
    if (STRICT) assert(milk == 1);
}
