// fails: safety-in-a-crowd
semaphore builder = 1, hydrogen_here = 0, may_bond = 0;

void hydrogen(void) {
  V(hydrogen_here);
  P(may_bond);
  bond_hydrogen();
}

void oxygen(void) {
  P(builder);
  P(hydrogen_here);
  P(hydrogen_here);
  may_bond.signal(2);
  bond_oxygen();
  V(builder);
}
