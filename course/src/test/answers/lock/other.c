// Lamport's bakery, whose numbers grow for as long as the two threads overlap.
bool choosing[N];
int number[N];

void acquire(int me) {
  int other = 1 - me;
  choosing[me] = true;
  int mine = number[other] + 1;
  number[me] = mine;
  choosing[me] = false;
  while (choosing[other]) {}
  for (;;) {
    int theirs = number[other];
    if (theirs == 0 || theirs > mine || (theirs == mine && other > me)) return;
  }
}

void release(int me) { number[me] = 0; }
