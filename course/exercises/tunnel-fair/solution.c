// All cars pass one gate, and a car that must wait for the lane keeps it shut. So the oncoming stream dries up.
semaphore gate = 1;
semaphore lane = 1;
semaphore room = CAPACITY;
semaphore guard[2] = {1, 1};
int cars[2];

void arrive(int direction) {
  P(gate);
  P(guard[direction]);
  if (++cars[direction] == 1)
    P(lane);
  V(guard[direction]);
  V(gate);
  P(room);
}

void depart(int direction) {
  V(room);
  P(guard[direction]);
  if (--cars[direction] == 0)
    V(lane);
  V(guard[direction]);
}
