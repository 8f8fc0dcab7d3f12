// A semaphore from a monitor: task.md says what these functions must do.

monitor counting_semaphore {
  // Declare your variables and conditions here.

  // Sets the first value.
  void semaphore_init(int value) {}

  // P
  void semaphore_down(void) {}

  // V
  void semaphore_up(void) {}
}
