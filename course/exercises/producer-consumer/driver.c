// The driver of producer-consumer. One producer puts the items 101, 102 and so on, and the other 201, 202.
void put(int item);
int get(void);

enum { MOST_ITEMS = 4 * N };
int producers, consumers, items;
bool taken[3][MOST_ITEMS + 1];
int in_buffer; // at least: the puts that have returned, less the gets that have begun
semaphore filled;

void producer(int me) {
  for (int number = 1; number <= items / producers; number++) {
    put(100 * me + number);
    if (consumers == 1) {
      int held = FetchAndAdd(&in_buffer, 1) + 1;
      assert(held <= N, "put waits while the buffer holds N items");
    }
#if FILL
    if (number == N) {
      possible(true);
      V(filled);
    }
#endif
  }
}

void consumer(void) {
  if (FILL) P(filled);
  int last_of_first = 0, last_of_second = 0;
  for (int count = 0; count < items / consumers; count++) {
    if (consumers == 1) FetchAndAdd(&in_buffer, -1);
    int item = get();
    int from = item / 100, number = item % 100;
    assert(from >= 1 && from <= producers && number >= 1 && number <= items / producers, "get returns an item that was put");
    assert(!TestAndSet(&taken[from][number]), "no item comes out twice");
    assert(number > (from == 1 ? last_of_first : last_of_second), "items come out in the order in which they were put");
    if (from == 1) last_of_first = number;
    else last_of_second = number;
  }
}

void main(void) {
  // A check tries every value of random.
  producers = FILL ? 1 : 1 + random(2);
  consumers = FILL ? 1 : 1 + random(2);
  items = producers + consumers == 2 ? MOST_ITEMS : 2 * N;
  cobegin {
    for (int me = 1; me <= producers; me++) producer(me);
    for (int i = 0; i < consumers; i++) consumer();
  }
}
