// fails: tunnel-fills
semaphore lane = 1;

void arrive(int direction) { P(lane); }

void depart(int direction) { V(lane); }
