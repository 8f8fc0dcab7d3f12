semaphore turn = 0;

void thinker() {
  think();
  wait(turn);
}

void main() {
  cobegin { thinker(); }
}
