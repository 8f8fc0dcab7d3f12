#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

long long factorial(int n) { return n < 2 ? 1 : n * factorial(n - 1); }
unsigned char wraps(unsigned char c) { return c + 200; }
long long big = -5000000000LL;
uint64_t table[3] = {1ULL << 40, -1, 7};

int main(void) {
  char c = 200;
  unsigned char u = 200;
  short s = 40000;
  bool b = 256;
  printf("%d %d %d %d %d\n", c, u, s, b, wraps(100));
  printf("%d %d %u %u\n", -7 / 2, -7 % 2, -7u / 2, -7u % 2);
  printf("%d %d %d\n", -1 < 1u, -1 < 1, -1LL < 1u);
  printf("%d %u %d\n", INT_MIN >> 3, UINT_MAX >> 3, '\xff');
  printf("%lld %lld %lld\n", factorial(20), factorial(20) / big, factorial(20) % big);
  for (int shift = 0; shift < 64; shift += 9)
    printf("%llx %llx %lld\n", table[2] << shift, table[1] >> shift, big >> shift);
  printf("%llu %llu\n", table[1] / table[0], table[1] % 1000000007);
  c += 100, u -= 201, s *= 3;
  b--;
  printf("%d %d %d %d", c++, --u, s--, b++);
  printf(" %d %d %d %d\n", c, u, s, b);
  printf("%d %d %d %d\n", (int) sizeof 1, (int) sizeof 4000000000, (int) sizeof 0xF0000000, (int) sizeof(c + c));
  printf("[%5d|%-5d|%05d|%+d|%#x|%o|%c|%%|%*d|%.2s|%6s]\n", 1, 2, 3, 4, 255, 8, 'x', 4, 9, "abc", "ab");
  printf("%d %d\n", (int) (0.5 * 1000), (int) 2e3);
  return 0;
}
