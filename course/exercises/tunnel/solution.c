// The first car of a direction claims the lane, and the last gives it back. Only then is room counted.
semaphore lane = 1;
semaphore room = CAPACITY;
semaphore guard[2] = {1, 1};
int cars[2];

void arrive(int direction) {
  P(guard[direction]);
  if (++cars[direction] == 1)
    P(lane);
  V(guard[direction]);
  P(room);
}

void depart(int direction) {
  V(room);
  P(guard[direction]);
  if (--cars[direction] == 0)
    V(lane);
  V(guard[direction]);
}
