// ends: 9 9 9 9 45000000000
#define N 3
semaphore mutex = 1, turn[N] = {0, ..., 0};
region cs, room[2];
boolean tsl, swapped;
int bySemaphore, byTsl, bySwap, byAdd;
long long passed;

void process(int id, long long wide, semaphore own) {
  while (TRUE) {
    want(cs);
    if (id == 0) P(mutex); else if (id == 1) down(&mutex); else mutex.Wait();
    enter(cs);
    bySemaphore++, passed += wide;
    leave(cs);
    if (id == 0) V(mutex); else if (id == 1) up(&mutex); else signal(mutex);
    while (TestAndSet(&tsl)) {}
    byTsl++;
    tsl = FALSE;
    boolean key = TRUE;
    while (key) if (id == 0) Swap(&swapped, &key); else Swap(key, swapped);
    bySwap++;
    swapped = FALSE;
    want(room[id % 2], 1), enter(room[id % 2], 1);
    FetchAndAdd(&byAdd, 1);
    leave(room[id % 2]);
    V(own);
    rest();
  }
}

int main() {
  long long wide = 5000000000;
  cobegin
    for (int id = 0; id < N; id++) process(id, wide, turn[id]);
  coend
  turn[0] = turn[0] + 1;
  assert(turn[0] == 4 && CompareAndSwap(&byAdd, 0, 1) == 9);
  cout << bySemaphore << ' ' << byTsl << ' ' << bySwap << ' ' << byAdd << ' ' << passed;
}
