#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct sample { char tag; float weight; double value; };
double table[3] = {1.5, -2, 1e300};
float third = 1.0f / 3;
struct sample first = {'a', 0.1f, 0.1};
volatile double zero;

float half(float x) { return x / 2; }
double sum(int count, ...) {
  va_list list;
  va_start(list, count);
  double total = 0;
  while (count--) total += va_arg(list, double);
  va_end(list);
  return total;
}
void say(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vprintf(format, list);
  va_end(list);
}
struct sample twice(struct sample s) { s.weight *= 2; s.value += s.value; return s; }

int main(void) {
  double values[] = {0, -0.0, 0.5, 1.5, 2.5, 0.125, 1e-5, 123456.789, 99999.95, 1e21, 5e-324, DBL_MAX, 1 / zero, zero / zero, NAN};
  for (int i = 0; i < 15; i++) {
    double v = values[i];
    printf("%.0f|%+10.2f|%-12e|%g|%#G|%010.3g|%.17g|%a|%.1A|%#.0e\n", fmin(v, 1e30), fmin(v, 1e30), v, v, v, v, v, v, v, v);
  }
  float f = 16777216;
  double d = 0.1, old = d++;
  f += 1;
  printf("%.1f %.17g %.17g %.9g %.9g\n", f, old, d, half(third), third * 3.3f);
  printf("%d %u %lld %llu %d %d\n", (int) -table[0], (unsigned) (table[0] * 2e9), (long long) (table[1] * 1e15), (unsigned long long) (table[0] * 1e19), (char) (table[0] * 50), (_Bool) d);
  unsigned big = 4000000000u;
  unsigned long long huge = -1;
  printf("%f %f %f %f\n", (double) big, (double) huge, (float) big / 7, -zero);
  printf("%d%d%d%d%d%d%d%d\n", d < 2, d <= 1.1, d > f, d >= 1, values[13] == values[13], values[13] != 0, !zero, zero || d);
  struct sample s = twice(first);
  say("%c %s %.9f %s %.17f %*.*f\n", s.tag, "w", s.weight, "v", s.value, 8, 2, sum(3, 1.0, third, d));
  printf("%.14g %.14g %.14g %.14g %.14g %.14g\n", sqrt(d), exp(d), log(d), pow(d, 2.5), sin(d), atan2(d, -1));
  printf("%g %g %g %g %g %g %g %ld\n", floor(-d), ceil(-d), round(-values[4]), rint(values[4]), fmod(-7.5, d), log2(values[5]), sqrt(-d), lround(d));
  printf("%.17g %.17g %.17g %.17g\n", exp(values[2] * 2), tan(d), acos(third), hypot(d, third));
  errno = 0;
  printf("%g ", log(zero));
  printf("%d\n", errno == ERANGE);
  const char *texts[] = {" 3.14abc", "-.5e-3x", "1e", "0x1.8p1", "-Infinity", "x", "1e999", "123456789012345678901234.5", "2.2250738585072014e-308"};
  for (int i = 0; i < 9; i++) {
    char *end;
    double read = strtod(texts[i], &end);
    printf("%.17g<%s>\n", read, end);
  }
  int n = sscanf("1.25, -3e2 7", "%f, %lf %lf", &f, &d, &s.value), power;
  printf("%d %g %g %g\n", n, f, d, s.value);
  d = frexp(d, &power);
  union { float real; unsigned bits; } pun = {1.0f};
  memcpy(&huge, &d, sizeof d);
  printf("%g %d %x %llx\n", d, power, pun.bits, huge);
  n = 7;
  n *= 1.5;
  printf("%d %g\n", n, n > 3 ? 1 : 2.5);
}
