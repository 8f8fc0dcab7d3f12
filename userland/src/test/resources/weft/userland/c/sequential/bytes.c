#include <stdio.h>
#include <string.h>

union word { int whole; unsigned char part[4]; short half[2]; };
union small { unsigned short whole; char part[2]; };
union word fixed = {.part = {1, 2, 3, 4}}, row[2] = {{0x11223344}, {.half = {-1, 5}}};
struct packet { char kind; union small size; union { double real; unsigned char raw[8]; }; };
union tagged { int number; char text[8]; };
int numbers[2] = {0x01020304, -2};

void swap(void *a, void *b, size_t size) {
  for (char *p = a, *q = b; size--; p++, q++) {
    char kept = *p;
    *p = *q;
    *q = kept;
  }
}

void dump(const unsigned char *bytes, int count) {
  for (int i = 0; i < count; i++) printf("%02x%c", bytes[i], i + 1 < count ? ' ' : '\n');
}

int main(void) {
  union word u = {0x1234}, *p = &row[1];
  u.part[2] = 0x80;
  u.part[3]--;
  p->part[3] += fixed.half[0];
  printf("%x %d %d %x %x %d\n", u.whole, u.part[1], u.half[1], fixed.whole, p->whole, row[0].part[2]);
  struct packet packet = {'k', {.part = {-1, 2}}, {1.5}}, copy = packet;
  copy.raw[7] |= 0x80;
  printf("%c %d %d %g\n", copy.kind, copy.size.whole, copy.size.part[0], copy.real);
  union tagged tagged;
  strcpy(tagged.text, "word");
  printf("%c %s\n", tagged.text[1], tagged.text);
  double x = 0.1, y = -7;
  swap(&x, &y, sizeof x);
  swap(&numbers[0], &numbers[1], sizeof(int));
  dump((unsigned char *) numbers, sizeof numbers);
  dump((unsigned char *) &x, sizeof x);
  int one = 1, other = 256, filled[2], same[2] = {1, -1};
  ((char *) &other)[3] = 1;
  memset(filled, -1, sizeof filled);
  filled[0] = 1;
  printf("%g %d %x %d\n", y, *(char *) &one, other, ((short *) &other)[1]);
  printf("%d %d %d\n", memcmp(&one, &other, 4) > 0, memcmp(filled, same, sizeof same), memcmp(&one, &numbers[1], 1) < 0);
}
