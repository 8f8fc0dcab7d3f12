// fails: safety
semaphore here = 0;

void ann_arrives(void) {
  V(here);
  P(here);
}

void bob_arrives(void) {
  V(here);
  P(here);
}
