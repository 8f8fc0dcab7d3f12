// Building water: task.md says what these functions must do.

void setup(void) {}

void hydrogen(void) {
  bond_hydrogen();
}

void oxygen(void) {
  bond_oxygen();
}
