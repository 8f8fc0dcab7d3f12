// The semaphore counts the free places.
semaphore places = CAPACITY;

void go_in(void) {
  P(places);
}

void go_out(void) {
  V(places);
}
