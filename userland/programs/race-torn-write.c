// race-torn-write: a reader sees half of a two-word value
// topic: Races
//
// A load or store of one word is atomic, but a value of two words, such as a
// 64-bit number on a 32-bit machine, takes two. Here the writer only ever stores
// values whose halves are equal. A reader that comes between the two stores, or
// is overtaken between its two loads, sees a value that nobody wrote.
//
// try: weft run race-torn-write
// try: weft check race-torn-write
// expect: violated, assertions violated, data-race violated

#define TIMES 4

struct {
    int low;
    int high;
} value;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void writer() {
    for (int n = 1; n <= TIMES; n++) {
        value.low = n;
        delay();
        value.high = n;
        delay();
    }
}

void reader() {
    for (int n = 1; n <= TIMES; n++) {
        delay();
        int low = value.low;
        int high = value.high;
        printf("reader sees %d:%d\n", high, low);
        assert(high == low);
    }
}

int main() {
    cobegin { writer(); reader(); }
}
