// Readers and writers, and nobody starves: task.md says what these functions must do.

void setup(void) {}

void start_read(void) {}

void end_read(void) {}

void start_write(void) {}

void end_write(void) {}
