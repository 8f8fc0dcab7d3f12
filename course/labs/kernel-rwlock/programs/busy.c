// Two readers come back for ever. The writer must get its turn all the same.
#define READERS 1

region data;
int lock;

void reader(void) {
  while (1) {
    rw_read(lock);
    enter(data, READERS);
    leave(data);
    rw_release(lock);
    rest();
  }
}

void writer(void) {
  want(data);
  rw_write(lock);
  enter(data);
  leave(data);
  rw_release(lock);
}

int main(void) {
  lock = rw_create();
  cobegin { reader(); reader(); writer(); }
  return 0;
}
