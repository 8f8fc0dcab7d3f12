// race-balance: N increments and N decrements do not make 0
// topic: Races
//
// balance++ looks like one step, but it is a load, an add and a store, as
// `weft cc -S` shows. Each time the threads overlap, updates are lost. A thread
// that is held up between its load and its store can undo all that the other has
// done, so every result from -N to N is possible.
//
// try: weft run race-balance -D N=10000
// try: weft check race-balance
// try: weft check race-balance -D N=2 -D STRICT=0 --outcomes balance
// expect: violated, assertions violated, data-race violated
// expect -D N=2 -D STRICT=0: outcomes balance=-2 balance=-1 balance=0 balance=1 balance=2

#define N 12
#define STRICT 1  // 0 turns the assertion off, so that --outcomes lists the bad ones too

int balance = 0;

void increment() {
    for (int i = 0; i < N; i++) balance++;
}

void decrement() {
    for (int i = 0; i < N; i++) balance--;
}

int main() {
    cobegin { increment(); decrement(); }
    printf("the balance is %d\n", balance);
    if (STRICT) assert(balance == 0);
}
