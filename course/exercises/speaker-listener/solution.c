// One speaker at a time has the floor, and keeps it until its word has been heard.
semaphore floor_free = 1;
semaphore spoken = 0;
semaphore heard = 0;
int the_word;

void speak(int word) {
  P(floor_free);
  the_word = word;
  V(spoken);
  P(heard);
  V(floor_free);
}

int listen(void) {
  P(spoken);
  int word = the_word;
  V(heard);
  return word;
}
