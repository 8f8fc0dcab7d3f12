// The slides' dialect: a semaphore that lets one too many in.
semaphore door = 2;
region room;

void visit(int who) {
  P(door);
  cout << "in " << who << endl;
  enter(room);
  leave(room);
  V(door);
}

void main() {
  cobegin { visit(0); visit(1); }
}
