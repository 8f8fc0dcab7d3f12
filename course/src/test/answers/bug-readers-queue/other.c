// Hoare's monitor: readers give way to a waiting writer, and a writer hands over to the waiting readers.
monitor book {
  int readers;
  bool writing;
  condition may_read, may_write;

  void start_read() {
    if (writing || !may_write.empty()) may_read.wait();
    readers++;
    may_read.signal();
  }

  void end_read() {
    if (--readers == 0) may_write.signal();
  }

  void start_write() {
    if (writing || readers > 0) may_write.wait();
    writing = true;
  }

  void end_write() {
    writing = false;
    if (may_read.empty()) may_write.signal();
    else may_read.signal();
  }
}
