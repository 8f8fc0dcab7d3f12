// Each tells the other first, and waits afterwards. If both waited first, nobody would ever tell.
semaphore ann_is_here = 0;
semaphore bob_is_here = 0;

void ann_arrives(void) {
  V(ann_is_here);
  P(bob_is_here);
}

void bob_arrives(void) {
  V(bob_is_here);
  P(ann_is_here);
}
