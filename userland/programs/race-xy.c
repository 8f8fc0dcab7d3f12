// race-xy: four assignments, three answers
// topic: Races
//
// Thread a reads y once, while thread b changes it twice. What x ends as depends
// on whether a reads before, between or after the changes. Work out the three
// values by hand first.
//
// try: weft run race-xy
// try: weft check race-xy --outcomes x
// try: weft check race-xy --outcomes x -D Y=0
// expect: holds, data-race violated, outcomes x=3 x=5 x=13
// expect -D Y=0: outcomes x=1 x=3 x=5

#define Y 12

int x = 0;
int y = Y;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void a() {
    x = 1;
    delay();
    x = y + 1;
}

void b() {
    delay();
    y = 2;
    delay();
    y = y * 2;
}

int main() {
    cobegin { a(); b(); }
    printf("x = %d\n", x);
}
