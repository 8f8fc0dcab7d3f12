#include <stdio.h>

#define SQUARE(x) ((x) * (x))
#define TEXT(x) #x
#define EXPANDED_TEXT(x) TEXT(x)
#define JOIN(a, b) a##b
#define LOG(format, ...) printf("[" format "]\n", ##__VA_ARGS__)
#define APPLY(f, x) f(x)
#define SWAP(a, b) \
  do { typeof(a) kept = a; a = b; b = kept; } while (0)
#define N 3
#define EMPTY
#define NOTHING()

int again = 4;
#define again (again + 1)

#if N > 2 && defined(SQUARE) && !defined UNKNOWN
const char *branch = "first";
#elif 1 / 0
#error not this one
#else
it doesn't matter what is here
#endif

#if 0
#if 1
#else
#endif
#elif (N == 3 ? 'a' : 0) == 97
int nested = 1;
#endif

int main(void) {
  int JOIN(va, lue) = APPLY(SQUARE, N + 1), other = JOIN(, 7) EMPTY NOTHING();
  SWAP(value, other);
  LOG("plain");
  LOG("%d %d %d %s %d %d", value, other, again, branch, nested, __LINE__);
  puts(TEXT(N + "a\n"));
  puts(EXPANDED_TEXT(SQUARE(N)));
#undef N
#ifndef N
  puts("gone \101\x42\t\"" "中文");
#endif
  return 0;
}
