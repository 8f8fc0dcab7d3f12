// The driver of bug-readers-queue. Only the writers say want, so only they must not starve.
void start_read(void), end_read(void), start_write(void), end_write(void);

region book;
enum { READING };

#if TOGETHER
semaphore both_read;
int reading;

// Stays at the book until a second reader is there.
void reader(void) {
  start_read();
  if (FetchAndAdd(&reading, 1) == 1) {
    possible(true);
    V(both_read);
  } else {
    P(both_read);
  }
  end_read();
}
#else
void reader(void) {
  for (;;) {
    start_read();
    enter(book, READING);
    leave(book);
    end_read();
    rest();
  }
}
#endif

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
    for (int i = 0; i < N / 2; i++) reader();
    for (int i = 0; i < (TOGETHER ? 0 : N / 2); i++) writer();
  }
}
