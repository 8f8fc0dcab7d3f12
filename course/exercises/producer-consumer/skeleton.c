// Producers and consumers: task.md says what these functions must do.

int buffer[N];

void setup(void) {}

// Adds an item, and first waits for room.
void put(int item) {}

// Takes out the oldest item, and first waits for one.
int get(void) {
  return 0;
}
