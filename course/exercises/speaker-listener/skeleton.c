// Speakers and listeners: task.md says what these functions must do.

void setup(void) {}

// Waits for a listener, and gives it the word.
void speak(int word) {}

// Waits for a speaker, and returns its word.
int listen(void) {
  return 0;
}
