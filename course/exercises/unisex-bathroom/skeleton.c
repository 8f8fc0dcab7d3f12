// The unisex bathroom: task.md says what these functions must do.

void setup(void) {}

void woman_enters(void) {}

void woman_leaves(void) {}

void man_enters(void) {}

void man_leaves(void) {}
