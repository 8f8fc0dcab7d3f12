// The driver of readers-writers-fair. At rest() a thread may stop for good, so no other can count on it.
void start_read(void), end_read(void), start_write(void), end_write(void);

region book;
enum { READING };

#if FOR_EVER
#define REPEAT(rounds) for (;;)
#else
#define REPEAT(rounds) for (int round = 0; round < rounds; round++)
#endif

#if TOGETHER
semaphore all_there;
int arrived;

// Keeps a reader at the book until TOGETHER of them are there.
void gather(void) {
  if (FetchAndAdd(&arrived, 1) == TOGETHER - 1) {
    possible(true);
    all_there.signal(TOGETHER);
  }
  P(all_there);
}
#endif

void reader(int rounds) {
  REPEAT(rounds) {
    want(book, READING);
    start_read();
    enter(book, READING);
#if TOGETHER
    gather();
#endif
    leave(book);
    end_read();
    rest();
  }
}

void writer(int rounds) {
  REPEAT(rounds) {
    want(book);
    start_write();
    enter(book);
    leave(book);
    end_write();
    rest();
  }
}

void share(int readers, int writers, int rounds) {
  cobegin {
    for (int i = 0; i < readers; i++) reader(rounds);
    for (int i = 0; i < writers; i++) writer(rounds);
  }
}

void main(void) {
#if TOGETHER
  // Sharing must be possible in a book that has been used, too.
  start_read();
  end_read();
  start_write();
  end_write();
  share(TOGETHER, 0, 1);
#elif FOR_EVER
  share(N / 2, N / 2, 0);
#else
  // A check tries every value of random: each mix of N threads that come once, and of N - 1 that come twice.
  int rounds = 1 + random(2);
  int threads = rounds == 1 ? N : N - 1;
  int writers = 1 + random(threads - 1);
  share(threads - writers, writers, rounds);
#endif
}
