// string.h. Each address holds a whole word, and a number lives in the first of its addresses, so
// the mem functions move words. They ask the pointer's type whether those are bytes or numbers.

void *__fill(void *to, int word, size_t size) {
  for (size_t at = 0; at < size; at++) *(int *) (to + at) = word;
  return to;
}

inline void *memset(__auto_type to, unsigned char byte, size_t size) {
  return __fill((void *) to, byte * (__holds_bytes(to) ? 1 : 0x01010101), size);
}
inline void bzero(void *to, size_t size) { __fill(to, 0, size); }

void *memmove(void *to, const void *from, size_t size) {
  for (size_t done = 0; done < size; done++) {
    size_t at = to < from ? done : size - 1 - done;
    *(int *) (to + at) = *(int *) (from + at);
  }
  return to;
}

inline void *memcpy(void *to, const void *from, size_t size) { return memmove(to, from, size); }

// With words, every number has four bytes, and only their first addresses count.
int __compare(const void *a, const void *b, size_t size, unsigned mask, int words) {
  for (size_t at = 0; at < size; at += words ? 4 : 1) {
    if (words && size - at < 4) mask >>= 32 - 8 * (size - at);
    unsigned left = *(int *) (a + at) & mask, right = *(int *) (b + at) & mask;
    // Of a number, the lowest byte comes first.
    for (; left != right; left >>= 8, right >>= 8)
      if ((left ^ right) & 255) return (int) (left & 255) - (int) (right & 255);
  }
  return 0;
}

inline int memcmp(__auto_type a, __auto_type b, size_t size) {
  return __compare(a, b, size, __holds_bytes(a) || __holds_bytes(b) ? 255 : -1, __holds_words(a) && __holds_words(b));
}

size_t strlen(const char *text) {
  size_t length = 0;
  while (text[length]) length++;
  return length;
}

char *strcpy(char *to, const char *from) {
  for (size_t at = 0; (to[at] = from[at]); at++) {}
  return to;
}

char *strncpy(char *to, const char *from, size_t size) {
  for (size_t at = 0; at < size; at++) to[at] = *from ? *from++ : 0;
  return to;
}

char *strncat(char *to, const char *from, size_t most) {
  char *end = to + strlen(to);
  for (; most > 0 && *from; most--) *end++ = *from++;
  *end = 0;
  return to;
}

inline char *strcat(char *to, const char *from) { return strncat(to, from, -1); }

int strncmp(const char *a, const char *b, size_t most) {
  for (; most > 0; most--, a++, b++)
    if (*a != *b || !*a) return (unsigned char) *a - (unsigned char) *b;
  return 0;
}

inline int strcmp(const char *a, const char *b) { return strncmp(a, b, -1); }

int strcasecmp(const char *a, const char *b) {
  while (*a && tolower(*a) == tolower(*b)) a++, b++;
  return tolower((unsigned char) *a) - tolower((unsigned char) *b);
}

char *strchr(const char *text, int c) {
  for (; *text != (char) c; text++)
    if (!*text) return 0;
  return (char *) text;
}

char *strrchr(const char *text, int c) {
  for (int at = strlen(text); at >= 0; at--)
    if (text[at] == (char) c) return (char *) text + at;
  return 0;
}

char *strstr(const char *text, const char *part) {
  for (size_t length = strlen(part); strncmp(text, part, length) != 0; text++)
    if (!*text) return 0;
  return (char *) text;
}

size_t strspn(const char *text, const char *allowed) {
  size_t length = 0;
  while (text[length] && strchr(allowed, text[length])) length++;
  return length;
}

size_t strcspn(const char *text, const char *stops) {
  size_t length = 0;
  while (!strchr(stops, text[length])) length++;
  return length;
}

char *strdup(const char *text) {
  char *copy = malloc(strlen(text) + 1);
  return strcpy(copy, text);
}

char *strtok_r(char *text, const char *stops, char **rest) {
  if (!text) text = *rest;
  text += strspn(text, stops);
  char *end = text + strcspn(text, stops);
  *rest = *end ? end + 1 : end;
  if (*end) *end = 0;
  return end == text ? 0 : text;
}

char *__shared_position_of_strtok;
inline char *strtok(char *text, const char *stops) { return strtok_r(text, stops, &__shared_position_of_strtok); }
