// fails: no-deadlock-in-a-crowd
semaphore builder = 1, hydrogen_here = 0, may_bond = 0, has_bonded = 0;
semaphore two_at_a_time = 2;

void hydrogen(void) {
  P(two_at_a_time);
  V(hydrogen_here);
  P(may_bond);
  bond_hydrogen();
  V(has_bonded);
  V(two_at_a_time);
}

void oxygen(void) {
  P(hydrogen_here);
  P(hydrogen_here);
  P(builder);
  bond_oxygen();
  may_bond.signal(2);
  P(has_bonded);
  P(has_bonded);
  V(builder);
}
