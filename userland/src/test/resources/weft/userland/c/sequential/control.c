#include <stdarg.h>
#include <stdio.h>

int calls;
int next(void) { static int last = 10; calls++; return last++; }
int add(int a, int b) { return a + b; }
int multiply(int a, int b) { return a * b; }
int (*operations[])(int, int) = {add, &multiply};
int (*pick(int which))(int, int) { return operations[which]; }
void bump(int *p) { ++*p; }
int viaAddress(int n) { bump(&n); return n; }

long long total(int count, ...) {
  va_list list;
  va_start(list, count);
  long long sum = va_arg(list, long long);
  while (count--) sum += va_arg(list, int);
  va_end(list);
  return sum;
}

void say(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vprintf(format, list);
  va_end(list);
}

int main(void) {
  for (int i = 0; i < 7; i++) {
    switch (i) {
      case 0: continue;
      case 1: printf("one ");
      default: printf("other "); break;
      case 3: case 4: { int twice = 2 * i; printf("%d ", twice); }
      case 5: for (;;) break;
    }
    putchar('.');
  }
  int n = 5;
  switch (n % 3) { case 0: do { putchar('a'); case 2: putchar('b'); case 1: putchar('c'); } while ((n -= 3) > 0); }
  goto middle;
  while (n < 3) { printf("top "); middle: printf("middle%d ", n++); }
  int skipped = 0 && next(), taken = 0 || next(), chosen = taken ? next() : next() * 2;
  printf("\n%d %d %d %d\n", skipped, taken, chosen, calls);
  int cells[20] = {0};
  cells[next()] += 5;
  cells[next()]++;
  printf("%d %d %d\n", cells[12], cells[13], calls);
  printf("%d %d %d\n", pick(1)(6, 7), (**operations)(1, 2), viaAddress(4));
  printf("%d\n", n + (n + (n + (n + (n + (n + (n + (n + add(n, n + add(1, cells[cells[13] + 11]))))))))));
  printf("%d\n", ({ int square = n * n; square + 1; }));
  int (*print)(const char *) = puts;
  print(__func__);
  say("%s %d %lld\n", "sum", 3, total(3, 1LL << 35, 1, 2, 3));
  return 0;
}
