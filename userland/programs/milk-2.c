// milk-2: leave a note, then look: never any milk
// topic: Races
//
// milk-1 left its note too late, so here the note comes first. But a note has no
// name on it. Each flatmate finds their own, and stays at home.
//
// try: weft run milk-2
// try: weft check milk-2 -D STRICT=0 --outcomes milk
// expect: violated, assertions violated
// expect -D STRICT=0: outcomes milk=0

#define STRICT 1  // 0 turns the assertion off, so that --outcomes lists the bad ones too

int milk = 0;   // bottles in the fridge
int notes = 0;  // on its door

void flatmate(int i) {
    FetchAndAdd(&notes, 1);  // pinning up a note is one step
    printf("flatmate %d leaves a note\n", i);
    if (milk == 0) {
        if (notes == 0) {  // BUG: my own is there
            printf("flatmate %d buys milk\n", i);
            milk++;
        }
    }
    FetchAndAdd(&notes, -1);
}

int main() {
    cobegin { flatmate(0); flatmate(1); }
    printf("bottles in the fridge: %d\n", milk);
    if (STRICT) assert(milk == 1);
}
