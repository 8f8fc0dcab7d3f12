// fails: no-starvation
semaphore door = 1, room = 1, read_guard = 1, write_guard = 1;
int readers, writers;

void start_read(void) { P(door); P(read_guard); if (++readers == 1) P(room); V(read_guard); V(door); }

void end_read(void) { P(read_guard); if (--readers == 0) V(room); V(read_guard); }

void start_write(void) { P(write_guard); if (++writers == 1) P(door); V(write_guard); P(room); }

void end_write(void) { V(room); P(write_guard); if (--writers == 0) V(door); V(write_guard); }
