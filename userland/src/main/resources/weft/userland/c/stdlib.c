// stdlib.h, ctype.h and main's arguments.

const int EXIT_SUCCESS = 0;
const int EXIT_FAILURE = 1;
const int RAND_MAX = 2147483647;

inline void exit(int status) { __sys(exit_process, status); }
inline void _exit(int status) { exit(status); }
inline void _Exit(int status) { exit(status); }
inline void abort(void) { assert(0, "abort is not called"); exit(134); }

// A new block is always zeroes.
inline void *malloc(size_t size) { return __allocate_unset(size); }
inline void *calloc(size_t count, size_t size) { return __allocate(count * size); }
inline void free(void *block) { __sys(free, block); }

void *realloc(void *block, size_t size) {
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
inline char *getenv(const char *name) { return 0; }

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

long long strtoll(const char *text, char **end, int base) {
  const char *at = text;
  while (isspace(*at)) at++;
  int negative = *at == '-';
  if (negative || *at == '+') at++;
  if ((base == 0 || base == 16) && *at == '0' && tolower(at[1]) == 'x' && isxdigit(at[2]))
    at += 2, base = 16;
  if (base == 0) base = *at == '0' ? 8 : 10;
  const char *first = at;
  long long value = 0;
  while (__digit(*at) < base) value = value * base + __digit(*at++);
  if (end) *end = (char *) (at == first ? text : at);
  return negative ? -value : value;
}

inline unsigned long long strtoull(const char *text, char **end, int base) { return strtoll(text, end, base); }
inline long strtol(const char *text, char **end, int base) { return strtoll(text, end, base); }
inline unsigned long strtoul(const char *text, char **end, int base) { return strtoll(text, end, base); }
inline long long atoll(const char *text) { return strtoll(text, 0, 10); }
inline long atol(const char *text) { return strtoll(text, 0, 10); }
inline int atoi(const char *text) { return strtoll(text, 0, 10); }

// Shell's sort, which needs no memory of its own.
void qsort(void *base, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  char *first = base;
  for (size_t gap = count / 2; gap > 0; gap /= 2)
    for (size_t next = gap; next < count; next++)
      for (size_t at = next; at >= gap; at -= gap) {
        char *left = first + (at - gap) * size, *right = first + at * size;
        if (compare(left, right) <= 0) break;
        for (size_t offset = 0; offset < size; offset++) {
          int word = *(int *) (left + offset);
          *(int *) (left + offset) = *(int *) (right + offset);
          *(int *) (right + offset) = word;
        }
      }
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
