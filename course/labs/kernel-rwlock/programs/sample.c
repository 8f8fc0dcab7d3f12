// A second reader comes while the first is inside, but a writer has asked before it.
int lock, price = 10;

void reader(int delay) {
  usleep(delay);
  rw_read(lock);
  printf("a reader sees %d\n", price);
  usleep(3000);
  rw_release(lock);
}

void writer(int delay) {
  usleep(delay);
  rw_write(lock);
  price = 20;
  printf("the writer sets %d\n", price);
  rw_release(lock);
}

int main(void) {
  lock = rw_create();
  cobegin { reader(0); writer(1000); reader(2000); }
  return 0;
}
