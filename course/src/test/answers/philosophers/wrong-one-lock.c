// fails: two-eat-together
semaphore table = 1;

void pick_up(int i) { P(table); }

void put_down(int i) { V(table); }
