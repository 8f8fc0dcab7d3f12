// math.h, and the rest of the library that works with floating point. __fpu is one instruction.

const double M_E = 2.7182818284590452354;
const double M_LOG2E = 1.4426950408889634074;
const double M_LOG10E = 0.43429448190325182765;
const double M_LN2 = 0.69314718055994530942;
const double M_LN10 = 2.30258509299404568402;
const double M_PI = 3.14159265358979323846;
const double M_PI_2 = M_PI / 2;
const double M_PI_4 = M_PI / 4;
const double M_1_PI = 0.31830988618379067154;
const double M_2_PI = 0.63661977236758134308;
const double M_SQRT2 = 1.41421356237309504880;
const double M_SQRT1_2 = M_SQRT2 / 2;
const double HUGE_VAL = 1.0 / 0;
const float HUGE_VALF = HUGE_VAL;
const float INFINITY = HUGE_VAL;
const float NAN = -(0.0 / 0);
typedef float float_t;
typedef double double_t;

inline int isnan(double x) { return x != x; }
inline int isinf(double x) { return (x == HUGE_VAL) - (x == -HUGE_VAL); }
inline int isfinite(double x) { return fabs(x) < HUGE_VAL; }
inline int signbit(double x) { return __bits(x) < 0; }

// Sets errno for a result that the arguments x and y have no right to, in a program that looks.
double __judged(double result, double x, double y) {
  if (isnan(result) && !isnan(x) && !isnan(y)) errno = EDOM;
  if (isinf(result) && isfinite(x) && isfinite(y)) errno = ERANGE;
  return result;
}

inline double fabs(double x) { return __fpu(fabs, x); }
inline double floor(double x) { return __fpu(floor, x); }
inline double ceil(double x) { return __fpu(ceil, x); }
inline double trunc(double x) { return __fpu(trunc, x); }
inline double round(double x) { return __fpu(round, x); }
inline double rint(double x) { return __fpu(rint, x); }
inline double cbrt(double x) { return __fpu(cbrt, x); }
inline double atan(double x) { return __fpu(atan, x); }
inline double tanh(double x) { return __fpu(tanh, x); }
inline double atan2(double y, double x) { return __fpu(atan2, y, x); }
inline double ldexp(double x, int power) { return __fpu(ldexp, x, power); }
inline double sqrt(double x) { return __mentions(errno) ? __judged(__fpu(sqrt, x), x, 0) : __fpu(sqrt, x); }
inline double exp(double x) { return __mentions(errno) ? __judged(__fpu(exp, x), x, 0) : __fpu(exp, x); }
inline double expm1(double x) { return __mentions(errno) ? __judged(__fpu(expm1, x), x, 0) : __fpu(expm1, x); }
inline double log(double x) { return __mentions(errno) ? __judged(__fpu(log, x), x, 0) : __fpu(log, x); }
inline double log1p(double x) { return __mentions(errno) ? __judged(__fpu(log1p, x), x, 0) : __fpu(log1p, x); }
inline double log2(double x) { return __mentions(errno) ? __judged(__fpu(log2, x), x, 0) : __fpu(log2, x); }
inline double log10(double x) { return __mentions(errno) ? __judged(__fpu(log10, x), x, 0) : __fpu(log10, x); }
inline double sin(double x) { return __mentions(errno) ? __judged(__fpu(sin, x), x, 0) : __fpu(sin, x); }
inline double cos(double x) { return __mentions(errno) ? __judged(__fpu(cos, x), x, 0) : __fpu(cos, x); }
inline double tan(double x) { return __mentions(errno) ? __judged(__fpu(tan, x), x, 0) : __fpu(tan, x); }
inline double asin(double x) { return __mentions(errno) ? __judged(__fpu(asin, x), x, 0) : __fpu(asin, x); }
inline double acos(double x) { return __mentions(errno) ? __judged(__fpu(acos, x), x, 0) : __fpu(acos, x); }
inline double sinh(double x) { return __mentions(errno) ? __judged(__fpu(sinh, x), x, 0) : __fpu(sinh, x); }
inline double cosh(double x) { return __mentions(errno) ? __judged(__fpu(cosh, x), x, 0) : __fpu(cosh, x); }
inline double pow(double x, double y) { return __mentions(errno) ? __judged(__fpu(pow, x, y), x, y) : __fpu(pow, x, y); }
inline double hypot(double x, double y) { return __mentions(errno) ? __judged(__fpu(hypot, x, y), x, y) : __fpu(hypot, x, y); }
inline double fmod(double x, double y) { return __mentions(errno) ? __judged(__fpu(fmod, x, y), x, y) : __fpu(fmod, x, y); }
inline double remainder(double x, double y) { return __mentions(errno) ? __judged(__fpu(remainder, x, y), x, y) : __fpu(remainder, x, y); }
inline double exp2(double x) { return pow(2, x); }
inline double nearbyint(double x) { return rint(x); }
inline double scalbn(double x, int power) { return ldexp(x, power); }
inline long lround(double x) { return round(x); }
inline long lrint(double x) { return rint(x); }
inline long long llround(double x) { return round(x); }
inline long long llrint(double x) { return rint(x); }
double fmin(double x, double y) { return x < y || isnan(y) ? x : y; }
double fmax(double x, double y) { return x > y || isnan(y) ? x : y; }
double fdim(double x, double y) { return x <= y ? 0 : x - y; }
double copysign(double x, double y) { return signbit(x) == signbit(y) ? x : -x; }

double modf(double x, double *whole) {
  *whole = trunc(x);
  return copysign(isinf(x) ? 0 : x - trunc(x), x);
}

double frexp(double x, int *power) {
  int found = 0;
  if (x != 0 && isfinite(x)) {
    for (; fabs(x) >= 1; found++) x /= 2;
    for (; fabs(x) < 0.5; found--) x *= 2;
  }
  *power = found;
  return x;
}

inline float fabsf(float x) { return fabs(x); }
inline float floorf(float x) { return floor(x); }
inline float ceilf(float x) { return ceil(x); }
inline float truncf(float x) { return trunc(x); }
inline float roundf(float x) { return round(x); }
inline float rintf(float x) { return rint(x); }
inline float cbrtf(float x) { return cbrt(x); }
inline float sqrtf(float x) { return sqrt(x); }
inline float expf(float x) { return exp(x); }
inline float exp2f(float x) { return exp2(x); }
inline float logf(float x) { return log(x); }
inline float log2f(float x) { return log2(x); }
inline float log10f(float x) { return log10(x); }
inline float sinf(float x) { return sin(x); }
inline float cosf(float x) { return cos(x); }
inline float tanf(float x) { return tan(x); }
inline float asinf(float x) { return asin(x); }
inline float acosf(float x) { return acos(x); }
inline float atanf(float x) { return atan(x); }
inline float sinhf(float x) { return sinh(x); }
inline float coshf(float x) { return cosh(x); }
inline float tanhf(float x) { return tanh(x); }
inline float powf(float x, float y) { return pow(x, y); }
inline float atan2f(float x, float y) { return atan2(x, y); }
inline float hypotf(float x, float y) { return hypot(x, y); }
inline float fmodf(float x, float y) { return fmod(x, y); }
inline float fminf(float x, float y) { return fmin(x, y); }
inline float fmaxf(float x, float y) { return fmax(x, y); }
inline float copysignf(float x, float y) { return copysign(x, y); }
inline long lroundf(float x) { return round(x); }

inline double fabsl(double x) { return fabs(x); }
inline double floorl(double x) { return floor(x); }
inline double ceill(double x) { return ceil(x); }
inline double roundl(double x) { return round(x); }
inline double sqrtl(double x) { return sqrt(x); }
inline double expl(double x) { return exp(x); }
inline double logl(double x) { return log(x); }
inline double sinl(double x) { return sin(x); }
inline double cosl(double x) { return cos(x); }
inline double atanl(double x) { return atan(x); }
inline double powl(double x, double y) { return pow(x, y); }

inline double difftime(time_t end, time_t start) { return (double) end - start; }
inline double drand48(void) { return __sys(random) / 2147483648.0; }
inline double erand48(unsigned short *seed) { return drand48(); }

// Returns the length of a word in lower case if the text starts with it in any case, and else 0.
int __starts_with(const char *text, const char *word) {
  int length = 0;
  while (word[length] && tolower(text[length]) == word[length]) length++;
  return word[length] ? 0 : length;
}

// Reads the digits and the exponent of a number into *value. Returns where they end, or 0 if there
// are none. Of the digits, only those count that fit in 64 bits; a double has far fewer.
const char *__read_real(const char *at, int base, double *value) {
  unsigned long long digits = 0;
  int power = 0, count = 0, fraction = 0;
  for (; __digit(*at) < base || (*at == '.' && !fraction); at++) {
    if (*at == '.') { fraction = 1; continue; }
    count++;
    if (digits < 1000000000000000000ULL) digits = digits * base + __digit(*at), power -= fraction;
    else power += !fraction;
  }
  if (count == 0) return 0;
  if (base == 16) power *= 4;
  int sign = tolower(*at) == (base == 16 ? 'p' : 'e') ? 1 + (at[1] == '-' || at[1] == '+') : 0;
  if (sign && isdigit(at[sign])) {
    int negative = at[1] == '-', exponent = 0;
    for (at += sign; isdigit(*at); at++)
      if (exponent < 100000) exponent = exponent * 10 + *at - '0';
    power += negative ? -exponent : exponent;
  }
  *value = base == 16 ? ldexp(digits, power) : __fpu(decimal, digits, power);
  if (isinf(*value) || (digits != 0 && *value < 0x1p-1022)) __failure(ERANGE);
  return at;
}

double strtod(const char *text, char **end) {
  const char *at = text, *after = 0;
  while (isspace(*at)) at++;
  int negative = *at == '-';
  if (negative || *at == '+') at++;
  double value = 0;
  if (__starts_with(at, "inf")) value = HUGE_VAL, after = at + (__starts_with(at, "infinity") ? 8 : 3);
  else if (__starts_with(at, "nan")) value = NAN, after = at + 3;
  else if (__starts_with(at, "0x")) after = __read_real(at + 2, 16, &value);
  if (!after) after = __read_real(at, 10, &value);
  if (end) *end = (char *) (after ? after : text);
  return negative && after ? -value : value;
}

inline float strtof(const char *text, char **end) { return strtod(text, end); }
inline double strtold(const char *text, char **end) { return strtod(text, end); }
inline double atof(const char *text) { return strtod(text, 0); }

// Returns whether the character c can come next in a number that starts with this text.
int __continues_real(const char *text, int length, int c) {
  int last = length ? tolower(text[length - 1]) : 0, hex = strchr(text, 'x') != 0;
  int mark = hex ? 'p' : 'e', start = *text == '-' || *text == '+';
  if (c == '-' || c == '+') return length == 0 || last == mark;
  if (length == start && (c == 'i' || c == 'n')) return 1;
  if (text[start] == 'i' || text[start] == 'n') return c > 0 && c == (text[start] == 'i' ? "infinity" : "nan")[length - start];
  if (c == 'x') return length == start + 1 && last == '0';
  if (strchr(text, mark)) return isdigit(c);
  return c == '.' ? !strchr(text, '.') : c == mark ? length > start : __digit(c) < (hex ? 16 : 10);
}

// One %f of scanf. The number waits in __scanned, as its bits.
int __scan_real(int width, int counts) {
  char text[400] = "", *end;
  __scan_match(' ');
  if (__stopped) return 0;
  for (int length = 0; length < width && length < sizeof text - 1 && __continues_real(text, length, tolower(__look())); length++)
    text[length] = tolower(__take());
  double value = strtod(text, &end);
  if (end == text) return __scan_stop();
  __scanned = __bits(value);
  __assigned += counts;
  return 1;
}

inline double __scanned_real(void) { return *(double *) &__scanned; }
