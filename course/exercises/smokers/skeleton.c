// The cigarette smokers: task.md says what these functions must do.

enum { TOBACCO, PAPER, MATCH };

void setup(void) {}

// A supplier has put this ingredient on the table.
void supply(int ingredient) {}

// Waits until the two ingredients other than `has` are on the table.
void collect(int has) {}
