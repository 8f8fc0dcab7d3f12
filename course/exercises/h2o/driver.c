// The driver of h2o. Each thread is an atom.
void hydrogen(void), oxygen(void);

enum { H, O };

monitor flask {
  int unbonded[2];    // atoms that have come, and not bonded
  int in_molecule[2]; // atoms that have bonded into the molecule that is being made
  int bonded[2];      // atoms that have bonded, and not left

  void come(int kind, int how_many) { unbonded[kind] += how_many; }

  void bonds(int kind) {
    assert(unbonded[kind] > 0, "each atom bonds only once");
    unbonded[kind]--;
    in_molecule[kind]++;
    bonded[kind]++;
    assert(in_molecule[H] <= 2, "a third hydrogen bonds only when the molecule before it is whole");
    assert(in_molecule[O] <= 1, "a second oxygen bonds only when the molecule before it is whole");
    assert(in_molecule[H] + unbonded[H] >= 2 && in_molecule[O] + unbonded[O] >= 1,
           "an atom bonds only when the other two of its molecule have come");
    if (in_molecule[H] + in_molecule[O] == 3) in_molecule[H] = in_molecule[O] = 0;
  }

  void go(int kind, int how_many) {
    assert(bonded[kind] >= how_many, "an atom bonds before its function returns");
    bonded[kind] -= how_many;
  }
}

void bond_hydrogen(void) { flask.bonds(H); }

void bond_oxygen(void) { flask.bonds(O); }

#if CROWD
// Two molecules at once. To keep the search small, the atoms are counted in and out together.
void hydrogen_atom(void) { hydrogen(); }

void oxygen_atom(void) { oxygen(); }

void main(void) {
  flask.come(H, 4);
  flask.come(O, 2);
  cobegin {
    for (int i = 0; i < 4; i++) hydrogen_atom();
    for (int i = 0; i < 2; i++) oxygen_atom();
  }
  flask.go(H, 4);
  flask.go(O, 2);
}
#else
void hydrogen_atom(void) {
  flask.come(H, 1);
  hydrogen();
  flask.go(H, 1);
}

void oxygen_atom(void) {
  flask.come(O, 1);
  oxygen();
  flask.go(O, 1);
}

void main(void) {
  for (int molecule = 0; molecule < 4; molecule++) {
    cobegin {
      hydrogen_atom();
      hydrogen_atom();
      oxygen_atom();
    }
  }
}
#endif
