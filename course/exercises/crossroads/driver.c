// The driver of crossroads. It sends any two cars, or one from each road, and follows their moves.
void drive(int car, int road, int quarters);

monitor crossroads {
  bool taken[4];
  int next[N], to_go[N]; // each car's next quarter, and how many it has yet to enter
  int at[N];             // the quarter that it is in, or -1

  void plan(int car, int road, int quarters) {
    next[car] = road;
    to_go[car] = quarters;
    at[car] = -1;
  }

  // Returns whether the car has just driven on.
  bool moves(int car, int quarter) {
    assert(car >= 0 && car < N && to_go[car] > 0 && quarter == next[car], "a car moves only to the next quarter of its way");
    assert(!taken[quarter], "a car moves only to a quarter that is empty");
    bool drives_on = at[car] < 0;
    if (!drives_on) taken[at[car]] = false;
    taken[quarter] = true;
    at[car] = quarter;
    next[car] = --to_go[car] > 0 ? (quarter + 1) % 4 : 0;
    return drives_on;
  }

  void drives_off(int car) {
    assert(car >= 0 && car < N && to_go[car] == 0 && at[car] >= 0, "a car drives off once, from the last quarter of its way");
    taken[at[car]] = false;
    at[car] = -1;
  }

  void has_crossed(int car) { assert(to_go[car] == 0 && at[car] < 0, "drive takes its car all the way, and calls drive_off"); }
}

semaphore has_driven_on[2];

void move_to(int car, int quarter) {
  if (crossroads.moves(car, quarter) && MEET) {
    V(has_driven_on[car]);
    P(has_driven_on[1 - car]);
  }
}

void drive_off(int car) { crossroads.drives_off(car); }

int road_of[N], quarters_of[N];

void prepare(int car, int road, int quarters) {
  road_of[car] = road;
  quarters_of[car] = quarters;
  crossroads.plan(car, road, quarters);
}

void car(int number) { drive(number, road_of[number], quarters_of[number]); }

void send_cars(void) {
  cobegin {
    for (int i = 0; i < CARS; i++) car(i);
  }
  for (int i = 0; i < CARS; i++) crossroads.has_crossed(i);
}

void main(void) {
#if MEET
  // Each pair whose ways do not meet, in turn. A car stays in its first quarter until the other is on too.
  for (int road = 0; road < 4; road++)
    for (int other = road + 1; other < 4; other++)
      for (int mine = 1; road + mine <= other; mine++)
        for (int its = 1; other + its <= road + 4; its++) {
          prepare(0, road, mine);
          prepare(1, other, its);
          send_cars();
        }
  possible(true);
#elif CARS == 2
  int road = random(4);
  prepare(0, road, 1 + random(3));
  prepare(1, (road + random(3)) % 4, 1 + random(3));
  send_cars();
#else
  // All go straight on, or two opposite cars turn left, or all do.
  int turning = random(3);
  for (int road = 0; road < 4; road++) prepare(road, road, 2 + (road % 2 < turning));
  send_cars();
#endif
}
