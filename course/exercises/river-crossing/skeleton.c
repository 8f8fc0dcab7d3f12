// Crossing the river: task.md says what these functions must do. One of each crew must also call row().

void setup(void) {}

void hacker(void) {
  board_hacker();
}

void serf(void) {
  board_serf();
}
