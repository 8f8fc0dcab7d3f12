// fails: no-deadlock
semaphore guard = 1, lane = 1, room = CAPACITY;
int cars[2];

void arrive(int direction) { P(guard); if (++cars[direction] == 1) P(lane); V(guard); P(room); }

void depart(int direction) { V(room); P(guard); if (--cars[direction] == 0) V(lane); V(guard); }
