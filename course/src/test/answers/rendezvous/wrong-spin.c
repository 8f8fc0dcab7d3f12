// fails: no-busy-waiting
int ann, bob;

void ann_arrives(void) {
  ann++;
  while (bob < ann) {}
}

void bob_arrives(void) {
  bob++;
  while (ann < bob) {}
}
