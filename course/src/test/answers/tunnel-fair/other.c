// Hoare's monitor: a car gives way to oncoming cars that wait, and the last one out hands over to them.
monitor tunnel {
  int inside, way;
  condition may_go[2];

  void arrive(int direction) {
    if (inside == CAPACITY || (inside > 0 && way != direction) || !may_go[1 - direction].empty()) may_go[direction].wait();
    inside++;
    way = direction;
    if (inside < CAPACITY) may_go[direction].signal();
  }

  void depart(int direction) {
    inside--;
    if (may_go[1 - direction].empty()) may_go[direction].signal();
    else if (inside == 0) may_go[1 - direction].signal();
  }
}
