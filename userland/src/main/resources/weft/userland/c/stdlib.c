// stdlib.h, ctype.h and main's arguments.

const int EXIT_SUCCESS = 0;
const int EXIT_FAILURE = 1;
const int RAND_MAX = 2147483647;

inline void _exit(int status) {
  __sys(exit_process, __calls(fork) && __looks_like_signal(status) && __sys(getppid) ? status + 256 : status);
}
inline void _Exit(int status) { _exit(status); }
inline void exit(int status) {
  __before_exit();
  _exit(status);
}
inline void __before_exit(void) {
  if (__calls(atexit)) __run_exit_handlers();
  if (__program(buffers) || __program(opens)) __written(__sys(flush, -1, __AS_BEFORE));
}
inline void abort(void) { assert(0, "abort is not called"); __sys(exit_process, 134); }

// A new block is always zeroes.
inline void *malloc(size_t size) { return __allocate_unset(size); }
inline void *calloc(size_t count, size_t size) { return __allocate(size && count > 2147483647 / size ? -1 : count * size); }
inline void free(void *block) { __sys(free, block); }

void *realloc(void *block, size_t size) {
  if (block && size == 0) return free(block), NULL;
  void *moved = malloc(size);
  if (block && moved) {
    size_t old = __sys(block_size, block);
    memcpy(moved, block, old < size ? old : size);
    free(block);
  }
  return moved;
}

// Chance comes from the run's own seed, so a program's seeds are ignored.
inline int rand(void) { return __sys(random); }
inline long random(void) { return __sys(random); }
inline long lrand48(void) { return __sys(random); }
inline int rand_r(unsigned *seed) { return __sys(random); }
inline void srand(unsigned seed) {}
inline void srandom(unsigned seed) {}
inline void srand48(long seed) {}

inline int abs(int n) { return n < 0 ? -n : n; }
inline long labs(long n) { return abs(n); }
inline long long llabs(long long n) { return n < 0 ? -n : n; }

int isdigit(int c) { return c >= '0' && c <= '9'; }
int islower(int c) { return c >= 'a' && c <= 'z'; }
int isupper(int c) { return c >= 'A' && c <= 'Z'; }
int isalpha(int c) { return islower(c) || isupper(c); }
int isalnum(int c) { return isalpha(c) || isdigit(c); }
int isxdigit(int c) { return __digit(c) < 16; }
int isspace(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
int isprint(int c) { return c >= ' ' && c <= '~'; }
int ispunct(int c) { return isprint(c) && c != ' ' && !isalnum(c); }
int tolower(int c) { return isupper(c) ? c - 'A' + 'a' : c; }
int toupper(int c) { return islower(c) ? c - 'a' + 'A' : c; }

// A digit's value in any base; 99 for what is no digit.
int __digit(int c) { return isdigit(c) ? c - '0' : isalpha(c) ? tolower(c) - 'a' + 10 : 99; }

// Reads a number. One beyond the limit gives the limit, and a signed type has one more below 0.
unsigned long long __read_number(const char *text, char **end, int base, unsigned long long limit, int isSigned) {
  const char *at = text;
  if (base < 0 || base == 1 || base > 36) return __failure(EINVAL), 0;
  while (isspace(*at)) at++;
  int negative = *at == '-', overflows = 0;
  if (negative || *at == '+') at++;
  if ((base == 0 || base == 16) && *at == '0' && tolower(at[1]) == 'x' && isxdigit(at[2]))
    at += 2, base = 16;
  if (base == 0) base = *at == '0' ? 8 : 10;
  const char *first = at;
  unsigned long long value = 0;
  limit += isSigned && negative;
  for (int digit; (digit = __digit(*at)) < base; at++) {
    overflows |= ((value >> 32) * base + (((value & 0xffffffff) * base + digit) >> 32)) >> 32 != 0;
    value = value * base + digit;
  }
  if (end) *end = (char *) (at == first ? text : at);
  if (overflows || value > limit) return __failure(ERANGE), limit;
  return negative ? -value : value;
}

inline long long strtoll(const char *text, char **end, int base) { return __read_number(text, end, base, -1ULL >> 1, 1); }
inline unsigned long long strtoull(const char *text, char **end, int base) { return __read_number(text, end, base, -1ULL, 0); }
inline long strtol(const char *text, char **end, int base) { return __read_number(text, end, base, -1U >> 1, 1); }
inline unsigned long strtoul(const char *text, char **end, int base) { return __read_number(text, end, base, -1U, 0); }
inline long long atoll(const char *text) { return strtoll(text, 0, 10); }
inline long atol(const char *text) { return strtoll(text, 0, 10); }
inline int atoi(const char *text) { return strtoll(text, 0, 10); }

void __reverse(void *first, void *end, size_t size) {
  for (; first + size < end; first += size) {
    end -= size;
    for (size_t at = 0; at < size; at++) {
      int word = *(int *) (first + at);
      *(int *) (first + at) = *(int *) (end + at);
      *(int *) (end + at) = word;
    }
  }
}

// Merges in place: cuts the longer run in half, finds where that cut belongs in the other run, and
// swaps the two middle parts.
void __merge(void *first, void *middle, void *end, size_t size, int (*compare)(const void *, const void *)) {
  if (first == middle || middle == end || compare(middle - size, middle) <= 0) return;
  void *left = first, *right = middle;
  if (middle - first >= end - middle) {
    left += (middle - first) / size / 2 * size;
    while (right < end && compare(left, right) > 0) right += size;
  } else {
    right += (end - middle) / size / 2 * size;
    while (left < middle && compare(left, right) <= 0) left += size;
  }
  if (left == first && right == middle && middle - first == size) return;
  __reverse(left, middle, size), __reverse(middle, right, size), __reverse(left, right, size);
  void *cut = left + (right - middle);
  __merge(first, left, cut, size, compare);
  __merge(cut, right, end, size, compare);
}

// A merge sort, as in glibc, so equal elements keep their order.
void qsort(void *base, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  if (count < 2 || size == 0) return;
  qsort(base, count / 2, size, compare);
  qsort(base + count / 2 * size, count - count / 2, size, compare);
  __merge(base, base + count / 2 * size, base + count * size, size, compare);
}

int __argument_count(void) {
  int count = 0;
  while (__sys(argument, count, 0) >= 0) count++;
  return count;
}

char **__argument_vector(void) {
  int count = __argument_count();
  char **argv = malloc((count + 1) * sizeof *argv);
  for (int index = 0; index < count; index++) {
    int length = 0;
    while (__sys(argument, index, length) > 0) length++;
    char *argument = malloc(length + 1);
    for (int at = 0; at < length; at++) argument[at] = __sys(argument, index, at);
    argv[index] = argument;
  }
  return argv;
}
