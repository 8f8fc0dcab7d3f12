// The smaller functions of stdlib.h, string.h, ctype.h, locale.h and err.h.

int iscntrl(int c) { return (c >= 0 && c < ' ') || c == 127; }
int isblank(int c) { return c == ' ' || c == '\t'; }
int isgraph(int c) { return c > ' ' && c <= '~'; }
int isascii(int c) { return c >= 0 && c <= 127; }

size_t strnlen(const char *text, size_t most) {
  size_t length = 0;
  while (length < most && text[length]) length++;
  return length;
}

char *strndup(const char *text, size_t most) { return strncat(__allocate(strnlen(text, most) + 1), text, most); }
char *stpcpy(char *to, const char *from) { return strcpy(to, from) + strlen(from); }
inline int strcoll(const char *a, const char *b) { return strcmp(a, b); }
inline void bcopy(const void *from, void *to, size_t size) { memmove(to, from, size); }

inline int bcmp(const void *a, const void *b, size_t size) { return memcmp(a, b, size); }
inline intmax_t strtoimax(const char *text, char **end, int base) { return strtoll(text, end, base); }
inline uintmax_t strtoumax(const char *text, char **end, int base) { return strtoull(text, end, base); }

// These blocks are aligned like any other.
inline void *aligned_alloc(size_t alignment, size_t size) { return malloc(size); }
inline int posix_memalign(void **block, size_t alignment, size_t size) { return (*block = malloc(size)) ? 0 : ENOMEM; }

int strncasecmp(const char *a, const char *b, size_t most) {
  for (; most > 0; most--, a++, b++)
    if (!*a || tolower(*a) != tolower(*b)) return tolower((unsigned char) *a) - tolower((unsigned char) *b);
  return 0;
}

char *strcasestr(const char *text, const char *part) {
  for (size_t length = strlen(part); strncasecmp(text, part, length) != 0; text++)
    if (!*text) return 0;
  return (char *) text;
}

void *memchr(const void *bytes, int c, size_t size) {
  for (const char *at = bytes; size > 0; size--, at++)
    if (*at == (char) c) return (void *) at;
  return 0;
}

char *strpbrk(const char *text, const char *stops) {
  text += strcspn(text, stops);
  return *text ? (char *) text : 0;
}

char *strsep(char **rest, const char *stops) {
  char *text = *rest, *end = text ? strpbrk(text, stops) : 0;
  if (end) *end++ = 0;
  *rest = end;
  return text;
}

char *basename(const char *path) {
  const char *slash = strrchr(path, '/');
  return (char *) (slash ? slash + 1 : path);
}

void *bsearch(const void *key, const void *base, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  for (size_t low = 0, high = count; low < high;) {
    size_t middle = (low + high) / 2;
    int order = compare(key, base + middle * size);
    if (order == 0) return (void *) base + middle * size;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return 0;
}

struct __division { int quot, rem; };
typedef struct __division div_t;
typedef struct __division ldiv_t;
div_t div(int top, int bottom) { return (div_t) {top / bottom, top % bottom}; }
ldiv_t ldiv(long top, long bottom) { return div(top, bottom); }

int vasprintf(char **to, const char *format, va_list list) {
  int length = vsnprintf(0, 0, format, list);
  return vsprintf(*to = malloc(length + 1), format, list);
}

int asprintf(char **to, const char *format, ...) { return vasprintf(to, format, __extra_arguments); }

// The environment starts with two variables, whatever the host has.
char *__environment[65] = {"HOME=/tmp", "USER=user"};
char **environ = __environment;

char **__variable(const char *name) {
  size_t length = strcspn(name, "=");
  char **at = __environment;
  while (*at && (strncmp(*at, name, length) != 0 || (*at)[length] != '=')) at++;
  return at;
}

char *getenv(const char *name) {
  char *found = *__variable(name);
  return found ? strchr(found, '=') + 1 : 0;
}

int unsetenv(const char *name) {
  for (char **at = __variable(name); *at; at++) at[0] = at[1];
  return 0;
}

int putenv(char *setting) {
  char **at = __variable(setting);
  if (!strchr(setting, '=')) return unsetenv(setting);
  if (at == __environment + 64) return __failure(ENOMEM);
  *at = setting;
  return 0;
}

int setenv(const char *name, const char *value, int replaces) {
  if (!name || !*name || strchr(name, '=')) return __failure(EINVAL);
  if (!replaces && getenv(name)) return 0;
  char *setting = malloc(strlen(name) + strlen(value) + 2);
  sprintf(setting, "%s=%s", name, value);
  return putenv(setting);
}

// As on a Linux that has no other locale installed.
const int LC_CTYPE = 0;
const int LC_NUMERIC = 1;
const int LC_TIME = 2;
const int LC_COLLATE = 3;
const int LC_MONETARY = 4;
const int LC_MESSAGES = 5;
const int LC_ALL = 6;
char *setlocale(int category, const char *name) {
  return !name || !*name || strcmp(name, "C") == 0 || strcmp(name, "POSIX") == 0 ? "C" : 0;
}

// Threads may register handlers at once, so each takes its place atomically.
void *__exit_handlers[32];
int __exit_handler_count;

int atexit(void (*handler)(void)) {
  int at = __fetch(+, __exit_handler_count, 1);
  if (at < 32) __atomic(swap, __exit_handlers[at], (void *) handler);
  return at < 32 ? 0 : -1;
}

void __run_exit_handlers(void) {
  for (int at = 32; at-- > 0;) {
    void (*handler)(void) = at < __fetch(+, __exit_handler_count, 0) ? __atomic(swap, __exit_handlers[at], 0) : 0;
    if (handler) handler(), at = 32;
  }
}

void __complain(const char *format, va_list list, int code) {
  char text[256] = "";
  if (format) vsnprintf(text, sizeof text, format, list);
  fprintf(stderr, "%s: %s%s%s\n", *__argument_vector(), text, format && code >= 0 ? ": " : "", code < 0 ? "" : strerror(code));
}

void warn(const char *format, ...) { __complain(format, __extra_arguments, errno); }
void warnx(const char *format, ...) { __complain(format, __extra_arguments, -1); }
void err(int status, const char *format, ...) { __complain(format, __extra_arguments, errno), exit(status); }
void errx(int status, const char *format, ...) { __complain(format, __extra_arguments, -1), exit(status); }
