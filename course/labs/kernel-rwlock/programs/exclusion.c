// Two readers and two writers. A writer is always alone, and everybody finishes.
#define READERS 1

region data;
int lock;

void reader(void) {
  rw_read(lock);
  enter(data, READERS);
  leave(data);
  rw_release(lock);
}

void writer(void) {
  rw_write(lock);
  enter(data);
  leave(data);
  rw_release(lock);
}

int main(void) {
  lock = rw_create();
  cobegin { reader(); reader(); writer(); writer(); }
  return 0;
}
