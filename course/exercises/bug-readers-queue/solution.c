// A new reader must give way to writers that wait, so it looks at their queue and not at its own.
monitor library {
  int readers;
  bool writing;
  condition ok_to_read, ok_to_write;

  void start_read() {
    if (writing || !empty(ok_to_write)) ok_to_read.wait();
    readers++;
    ok_to_read.signal(); // The next reader that waits may come too.
  }

  void end_read() {
    readers--;
    if (readers == 0) ok_to_write.signal();
  }

  void start_write() {
    if (writing || readers > 0) ok_to_write.wait();
    writing = true;
  }

  void end_write() {
    writing = false;
    if (!empty(ok_to_write))
      ok_to_write.signal();
    else
      ok_to_read.signal();
  }
}
