// The driver of readers-writers. Each thread uses the book once, and then again as often as it likes.
void start_read(void), end_read(void), start_write(void), end_write(void);

region book;
enum { READING };

#if GATHER
// Readers stay at the book until all of them are there.
semaphore all_there;
int arrived;

void gather(void) {
  if (FetchAndAdd(&arrived, 1) == READERS - 1) {
    possible(true);
    all_there.signal(READERS);
  }
  P(all_there);
}
#endif

void reader(void) {
  do {
    want(book, READING);
    start_read();
    enter(book, READING);
#if GATHER
    gather();
#endif
    leave(book);
    end_read();
    rest();
  } while (!GATHER);
}

void writer(void) {
  for (;;) {
    want(book);
    start_write();
    enter(book);
    leave(book);
    end_write();
    rest();
  }
}

void main(void) {
  cobegin {
    for (int i = 0; i < READERS; i++) reader();
    for (int i = 0; i < WRITERS; i++) writer();
  }
}
