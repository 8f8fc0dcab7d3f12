// One oxygen at a time builds a molecule: it gathers two hydrogens, lets them bond, and waits until they have.
semaphore builder = 1;
semaphore hydrogen_here = 0;
semaphore may_bond = 0;
semaphore has_bonded = 0;

void hydrogen(void) {
  V(hydrogen_here);
  P(may_bond);
  bond_hydrogen();
  V(has_bonded);
}

void oxygen(void) {
  P(builder);
  for (int i = 0; i < 2; i++)
    P(hydrogen_here);
  bond_oxygen();
  for (int i = 0; i < 2; i++)
    V(may_bond);
  for (int i = 0; i < 2; i++)
    P(has_bonded);
  V(builder);
}
