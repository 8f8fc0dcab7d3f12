// fails: buffer-fills
semaphore is_free = 1, is_full = 0;
int slot;

void put(int item) { P(is_free); slot = item; V(is_full); }

int get(void) { P(is_full); int item = slot; V(is_free); return item; }
