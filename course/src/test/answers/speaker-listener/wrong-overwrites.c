// fails: safety
semaphore listening = 0, spoken = 0;
int slot;

void speak(int word) {
  P(listening);
  slot = word;
  V(spoken);
}

int listen(void) {
  V(listening);
  P(spoken);
  return slot;
}
