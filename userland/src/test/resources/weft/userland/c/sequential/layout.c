#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

struct __attribute__((packed)) tight { char tag; int value; short rest; };
struct late { char tag; long long wide; } __attribute__((packed, aligned(4)));
struct partly { char tag; int value __attribute__((packed)); _Alignas(64) char line; };
typedef int spaced __attribute__((aligned(16)));
struct holder { char tag; spaced value; };
#pragma pack(push, 2)
struct even { char tag; int value; };
#pragma pack(pop)
struct usual { char tag; int value; };
enum __attribute__((packed)) small { A, B = 200 };
enum colour { RED, GREEN, BLUE = 3 };

struct flags { char before; unsigned a : 3; int b : 5; unsigned : 0; _Bool c : 1; enum colour d : 2; unsigned e : 30; char after; };
struct __attribute__((packed)) dense { unsigned char a : 3; unsigned b : 32; long long c : 40; unsigned char d : 5; };
union view { unsigned whole; struct { unsigned low : 4, : 4, high : 24; }; };
struct flags fixed = {'x', 9, -3, 1, BLUE, .after = 'y', .e = 123456};
struct point { int x, y; } old = {y: 2, x: 1}, row[4] = {[1] {3, 4}, [2 ... 3] = {5, 6}};
struct text { int length; char bytes[]; } flexible = {2, "hi"};
__thread int own = 5;
_Atomic long long big = 1LL << 40;
double total;

int main(void) {
  printf("%d %d %d %d %d %d %d %d\n", (int) sizeof(struct tight), (int) sizeof(struct late), (int) sizeof(struct partly),
         (int) offsetof(struct partly, value), (int) sizeof(struct holder), (int) sizeof(struct even), (int) sizeof(struct usual), (int) sizeof(enum small));
  printf("%d %d\n", (int) sizeof(struct flags), (int) sizeof(struct dense));
  struct flags f = fixed, *p = &f;
  int first = f.a--, wrapped = (p->b = 20);
  p->e += f.a - 2;
  f.c = 4;
  printf("%c %d %d %d %d %d %c %d %d %d\n", f.before, f.a, f.b, f.c, f.d, p->e, f.after, first, wrapped, f.a - 1 < 0);
  struct dense d = {5, 4000000000u, -2, 17};
  d.c *= 3000000000LL;
  d.b++;
  printf("%d %u %lld %d\n", d.a, d.b, (long long) d.c, d.d);
  union view v = {0x12345678};
  v.low = 1;
  printf("%x %x\n", v.whole, v.high);
  printf("%d %d %d %d %s %d\n", old.x, old.y, row[1].y, row[3].x, flexible.bytes, ++own);
  long long expected = 1, plain = -1;
  big += 0xFFFFFFFF;
  int swapped = atomic_compare_exchange_strong(&big, &expected, 2);
  atomic_store_explicit(&big, expected | 1LL << 50, memory_order_release);
  __sync_fetch_and_xor(&plain, 1LL << 33);
  double more = 1.5;
  __atomic_store(&total, &more, __ATOMIC_RELAXED);
  printf("%d %llx %llx %g\n", swapped, atomic_exchange(&big, 0), plain, total);
  printf("%d %d %d\n", _Generic(1L, int: 1, long: 2), _Generic(1.0f, float: 1, default: 2), _Generic("a", const char *: 1, char *: 2));
}
