// Santa Claus: task.md says what these functions must do.

void setup(void) {}

// Sleeps until there is work, and then calls either prepare_sleigh() or open_study().
void santa(void) {}

// A reindeer is back from its holiday.
void reindeer(void) {
  get_hitched();
}

// An elf has a problem.
void elf(void) {
  get_help();
}
