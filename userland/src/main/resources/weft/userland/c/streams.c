// What stdio.c and unistd.c do otherwise in a program that opens files or pipes. A FILE pointer is
// its descriptor plus 1. The kernel holds unflushed output; what was read ahead is held here.

// Each stream that has been read has one of these, which the next stream with its descriptor reuses.
// There is room for ungetc before the bytes that were read.
const int __ROOM = 8;
struct __input { int file, at, end, ended, failed; struct __input *next; pthread_mutex_t lock; char bytes[__ROOM + 4096]; };
struct __input *__inputs;
struct __input *__reading;

// A thread that waits for a pipe must keep only that stream from the others.
inline int __may_hold_up(void) { return __program(has_threads) && __program(has_pipes); }
inline void __lock_input(void) { if (__program(has_threads)) pthread_mutex_lock(&__input_lock); }
inline void __unlock_input(void) {
  if (__may_hold_up() && __reading) pthread_mutex_unlock(&__reading->lock);
  __reading = 0;
  if (__program(has_threads)) pthread_mutex_unlock(&__input_lock);
}

void __scan_stream(FILE *stream) {
  int file = fileno(stream);
  if (file < 0 || file > 255) __sys(flush, file, __AS_BEFORE);
  __lock_input();
  struct __input *input = __inputs;
  while (input && input->file != file) input = input->next;
  if (!input) {
    input = __allocate(sizeof *input);
    input->file = file;
    input->at = input->end = __ROOM;
    input->next = __inputs;
    __inputs = input;
    if (__may_hold_up()) pthread_mutex_init(&input->lock, 0);
  }
  if (__may_hold_up()) {
    pthread_mutex_unlock(&__input_lock);
    pthread_mutex_lock(&input->lock);
    pthread_mutex_lock(&__input_lock);
  }
  __reading = input;
}

void __discard(struct __input *input) {
  while (input->end > __ROOM) *(int *) (input->bytes + --input->end) = 0;
  input->at = __ROOM;
}

// Like __must_repeat. A thread that is cancelled here must leave the stream free.
inline int __must_read_again(struct __input *input, int &count) {
  int cut = __cut_short();
  if (cut && __may_hold_up()) pthread_mutex_unlock(&input->lock);
  int fails = cut && __interrupted(cut);
  if (cut && __may_hold_up()) pthread_mutex_lock(&input->lock);
  if (fails) count = -EINTR;
  return cut && !fails;
}

void __read_ahead(struct __input *input) {
  int assigned = __assigned, count = -ENOTTY;
  __discard(input);
  if (__may_hold_up()) __assigned = 0, __reading = 0, pthread_mutex_unlock(&__input_lock);
  if (input->file > 0 || __program(redirects)) {
    __sys(flush, input->file, __AS_BEFORE);
    do {
      if (__program(has_pipes)) __begin_wait();
      count = __sys(read_from, input->file, input->bytes + __ROOM, 4096);
    } while (__program(has_pipes) && __must_read_again(input, count));
  }
  if (count == -ENOTTY) {
    int byte = __program(reads_console) ? __console_byte() : EOF;
    input->bytes[__ROOM] = byte;
    count = byte != EOF;
  }
  if (__may_hold_up()) pthread_mutex_lock(&__input_lock);
  __assigned = assigned, __reading = input;
  if (__checked(count) < 0) input->failed = 1;
  else input->end += count, input->ended = count == 0;
}

int __look_in_stream(void) {
  struct __input *input = __reading;
  if (input->at == input->end && !input->ended) __read_ahead(input);
  return input->at < input->end ? (unsigned char) input->bytes[input->at] : EOF;
}

int __take_word(void) { return *(int *) (__reading->bytes + __reading->at++); }
void __pass_in_stream(int c) { __reading->at += c != EOF; }

void __put_back(int c) {
  if (__reading->at > 0) __reading->bytes[--__reading->at] = c;
  __reading->ended = 0;
}

int __has_ended(void) { return __reading->ended; }
inline void __forget_input(void) { __inputs = 0; }
int __has_failed(void) { return __reading->failed; }
void __clear_flags(void) { __reading->ended = __reading->failed = 0; }

// Returns how many bytes were read ahead, and may forget them.
int __unread(FILE *stream, int forgets) {
  if (!__program(reads_streams)) return 0;
  __scan_stream(stream);
  int count = __reading->end - __reading->at;
  if (forgets) __discard(__reading), __clear_flags();
  __scan_end();
  return count;
}

inline ssize_t read(int file, void *bytes, size_t size) { return __read(file, bytes, size); }
inline void *__map_descriptor(size_t size, int protection, int flags, int file, off_t offset) {
  return __map_file(size, protection, flags, file, offset);
}
inline int __close_stream(FILE *stream) { return __unread(stream, 1), close(fileno(stream)); }
