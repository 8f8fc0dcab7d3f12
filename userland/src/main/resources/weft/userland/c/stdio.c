// Reading and writing streams. The compiler itself turns printf and scanf into system calls and
// calls of the helpers here. Until a program opens a file (see streams.c), every stream is the console.

typedef struct __file FILE;
FILE *const stdin = (FILE *) 1;
FILE *const stdout = (FILE *) 2;
FILE *const stderr = (FILE *) 3;
const int EOF = -1;
const int BUFSIZ = 8192;
const int _IOFBF = 0;
const int _IOLBF = 1;
const int _IONBF = 2;
const int __AS_SUITS = 3;
const int __AS_BEFORE = -1;

inline int fileno(FILE *stream) { return (int) stream - 1; }

// The targets of the system calls that write.
inline int __buffered(FILE *stream) { return 2 * fileno(stream) + 1; }
inline int __unbuffered(int file) { return 2 * file; }
inline int __standard_output(void) { return __buffered(stdout); }

inline int puts(const char *text) { return printf("%s\n", text); }
inline int fputs(const char *text, FILE *stream) { fprintf(stream, "%s", text); return 1; }
inline int putchar(int c) { printf("%c", c); return (unsigned char) c; }
inline int fputc(int c, FILE *stream) { fprintf(stream, "%c", c); return (unsigned char) c; }
inline int putc(int c, FILE *stream) { return fputc(c, stream); }

void perror(const char *text) {
  if (text && *text) fprintf(stderr, "%s: %s\n", text, strerror(errno));
  else fprintf(stderr, "%s\n", strerror(errno));
}

inline void __start_buffering(void) { __sys(flush, fileno(stdout), __AS_SUITS); }
inline int __has_buffer(FILE *stream) {
  return __program(buffers) || (__program(opens) && stream != stdout && stream != stderr);
}
inline int fflush(FILE *stream) {
  return __has_buffer(stream) && __written(__sys(flush, fileno(stream), __AS_BEFORE)) < 0 ? EOF : 0;
}
inline int setvbuf(FILE *stream, char *buffer, int mode, size_t size) {
  if (__has_buffer(stream)) __sys(flush, fileno(stream), mode);
  return 0;
}
inline void setbuf(FILE *stream, char *buffer) { setvbuf(stream, 0, buffer ? _IOFBF : _IONBF, 0); }
inline void setlinebuf(FILE *stream) { setvbuf(stream, 0, _IOLBF, 0); }

size_t fwrite(const void *items, size_t size, size_t count, FILE *stream) {
  return size && __write_all(__buffered(stream), items, size * count) >= 0 ? count : 0;
}

// The kernel reads and writes the strings of printf and sprintf in one step, where no race can show.
// So the program touches the same bytes itself, with these. A negative most is no limit.
const char *__read_string(const char *text, int most) {
  for (int at = 0; text && at != most && text[at]; at++) {}
  return text;
}

void __read_words(const void *from, size_t size) {
  for (size_t at = 0; at < size; at++) { int word = *(int *) (from + at); }
}

int __rewrite(char *to, int size, int length) {
  for (int at = 0; at < size && at <= length; at++) to[at] = to[at];
  return length;
}

// Reads the strings of a format that the compiler could not see.
void __read_strings(const char *format, const int *value) {
  while (*format) {
    if (*format++ != '%') continue;
    int most = -1, longs = 0;
    for (; *format && strchr("-+ #'0123456789.*hlLzjt", *format); format++) {
      if (*format == '.') most = 0;
      else if (*format == '*' && most == 0) most = *value++;
      else if (*format == '*') value++;
      else if (isdigit(*format) && most >= 0) most = most * 10 + *format - '0';
      else longs += *format == 'l' ? 1 : *format == 'j' || *format == 'L' ? 2 : 0;
    }
    if (!*format) return;
    if (*format == 's') __read_string((char *) *value, most);
    if (strchr("fFeEgGaA", *format)) value += 2;
    if (strchr("diuxXocsp", *format++)) value += longs > 1 ? 2 : 1;
  }
}

void __read_arguments(const char *format, ...) { __read_strings(format, (int *) __extra_arguments); }

int vsnprintf(char *to, size_t size, const char *format, va_list list) {
  int *a = (int *) list;
  __read_strings(format, a);
  return snprintf(to, size, format, a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7],
                  a[8], a[9], a[10], a[11], a[12], a[13], a[14], a[15]);
}

int vfprintf(FILE *stream, const char *format, va_list list) {
  int *a = (int *) list;
  __read_strings(format, a);
  return fprintf(stream, format, a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7],
                 a[8], a[9], a[10], a[11], a[12], a[13], a[14], a[15]);
}

inline int vprintf(const char *format, va_list list) { return vfprintf(stdout, format, list); }
inline int vsprintf(char *to, const char *format, va_list list) {
  return vsnprintf(to, 2147483647, format, list);
}

// One thread reads at a time. The lock guards all of the variables below.
pthread_mutex_t __input_lock = {0};
const int __NOTHING = -2;
int __looked_at = __NOTHING;  // a byte of the console that was read and not yet taken
const char *__source;         // the string that sscanf reads, or 0 for the console
int __assigned;
int __stopped;                // 1 after a mismatch, and EOF at the end of the input
long long __scanned;
int __console_ended;

inline int __console_byte(void) {
  if (__program(buffers)) fflush(stdout);
  return __sys(read);
}

// These are the console's forms of what streams.c does for any stream.
inline void __lock_input(void) { pthread_mutex_lock(&__input_lock); }
inline void __unlock_input(void) { pthread_mutex_unlock(&__input_lock); }
inline void __scan_stream(FILE *stream) { __scan_begin(0); }
inline int __look_in_stream(void) {
  if (__looked_at == __NOTHING) __looked_at = __console_byte();
  if (__mentions(feof) && __looked_at == EOF) __console_ended = 1;
  return __looked_at;
}
inline void __pass_in_stream(int c) { __looked_at = __NOTHING; }
inline int __take_word(void) { return __take(); }
inline void __put_back(int c) { __looked_at = c, __console_ended = 0; }
inline int __has_ended(void) { return __console_ended; }
inline void __forget_input(void) { __looked_at = __NOTHING, __console_ended = 0; }
inline int __has_failed(void) { return 0; }
inline void __clear_flags(void) { __console_ended = 0; }

int __look(void) {
  if (__source) return *__source ? (unsigned char) *__source : EOF;
  return __look_in_stream();
}

int __take(void) {
  int c = __look();
  if (!__source) __pass_in_stream(c);
  else if (c != EOF) __source++;
  return c;
}

void __scan_begin(const char *source) {
  __lock_input();
  __source = source;
}

inline void __scan_standard_input(void) { __scan_stream(stdin); }

int __scan_end(void) {
  int result = __assigned == 0 && __stopped == EOF ? EOF : __assigned;
  __source = 0;
  __scanned = __assigned = __stopped = 0;
  __unlock_input();
  return result;
}

int __scan_stop(void) {
  __stopped = __look() == EOF ? EOF : 1;
  return 0;
}

void __scan_match(int c) {
  if (__stopped) return;
  if (isspace(c)) while (isspace(__look())) __take();
  else if (__look() == c) __take();
  else __scan_stop();
}

inline long long __scanned_value(void) { return __scanned; }

int __scan_character(int counts) {
  if (__stopped) return 0;
  if (__look() == EOF) return __scan_stop();
  __scanned = __take();
  __assigned += counts;
  return 1;
}

int __scan_number(int base, int width, int counts) {
  __scan_match(' ');
  if (__stopped) return 0;
  int negative = __look() == '-';
  int digits = 0;
  if (negative || __look() == '+') __take(), width--;
  if ((base == 0 || base == 16) && __look() == '0') {
    __take(), width--, digits++;
    if (tolower(__look()) == 'x') __take(), width--, base = 16;
    else if (base == 0) base = 8;
  }
  if (base == 0) base = 10;
  long long value = 0;
  for (; width > 0 && __digit(__look()) < base; width--, digits++)
    value = value * base + __digit(__take());
  if (digits == 0) return __scan_stop();
  __scanned = negative ? -value : value;
  __assigned += counts;
  return 1;
}

int __is_in_set(int c, const unsigned char *set) {
  if (*set == '^') return !__is_in_set(c, set + 1);
  for (; *set; set++)
    if (c == *set || (set[1] == '-' && c >= *set && c <= set[2])) return 1;
    else if (set[1] == '-' && set[2]) set += 2;
  return 0;
}

// The letter is that of %s, %c or %[.
void __scan_text(char *to, int letter, const char *set, int width) {
  if (letter == 's') __scan_match(' ');
  if (__stopped) return;
  int length = 0;
  for (; length < width && __look() != EOF; length++) {
    if (letter == 's' ? isspace(__look()) : letter == '[' && !__is_in_set(__look(), set)) break;
    int c = __take();
    if (to) to[length] = c;
  }
  if (length == 0) __scan_stop();
  if (length == 0 || !to) return;
  if (letter != 'c') to[length] = 0;
  __assigned++;
}

int fgetc(FILE *stream) {
  __scan_stream(stream);
  int c = __take();
  __scan_end();
  return c;
}

inline int getc(FILE *stream) { return fgetc(stream); }
inline int getchar(void) { return fgetc(stdin); }

int ungetc(int c, FILE *stream) {
  if (c == EOF) return EOF;
  __scan_stream(stream);
  __put_back((unsigned char) c);
  __scan_end();
  return (unsigned char) c;
}

int __ask(FILE *stream, int aboutEnd) {
  __scan_stream(stream);
  int answer = aboutEnd ? __has_ended() : __has_failed();
  __scan_end();
  return answer;
}

inline int feof(FILE *stream) { return __ask(stream, 1); }
inline int ferror(FILE *stream) { return __ask(stream, 0); }
void clearerr(FILE *stream) { __scan_stream(stream), __clear_flags(), __scan_end(); }

// Reads up to the end of a line, and returns how many bytes that was.
int __read_line(char *to, int most, FILE *stream) {
  int length = 0;
  __scan_stream(stream);
  while (length < most && __look() != EOF && (to[length++] = __take()) != '\n') {}
  __scan_end();
  return length;
}

char *fgets(char *to, int size, FILE *stream) {
  int length = __read_line(to, size - 1, stream);
  if (length == 0 && size != 1) return 0;
  to[length] = 0;
  return to;
}

char *gets(char *to) {
  int length = __read_line(to, 2147483647, stdin);
  if (length == 0) return 0;
  to[length - (to[length - 1] == '\n')] = 0;
  return to;
}

ssize_t getdelim(char **line, size_t *size, int last, FILE *stream) {
  size_t length = 0;
  if (!*line || !*size) *line = malloc(*size = 120);
  __scan_stream(stream);
  for (int c = EOF; c != (unsigned char) last && (c = __take()) != EOF; (*line)[length++] = c)
    if (length + 2 > *size) *line = realloc(*line, *size *= 2);
  __scan_end();
  (*line)[length] = 0;
  return length ? length : -1;
}

inline ssize_t getline(char **line, size_t *size, FILE *stream) { return getdelim(line, size, '\n', stream); }

size_t fread(void *items, size_t size, size_t count, FILE *stream) {
  size_t done = 0;
  __scan_stream(stream);
  for (; done < size * count && __look() != EOF; done++) *(int *) (items + done) = __take_word();
  __scan_end();
  return size ? done / size : 0;
}
