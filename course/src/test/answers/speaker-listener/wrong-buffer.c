// fails: safety
semaphore empty_slot = 1, full_slot = 0;
int slot;

void speak(int word) {
  P(empty_slot);
  slot = word;
  V(full_slot);
}

int listen(void) {
  P(full_slot);
  int word = slot;
  V(empty_slot);
  return word;
}
