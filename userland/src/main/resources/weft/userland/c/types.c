// Types and constants. In every file of the library, each declaration starts at the left margin
// and declares one name, since the compiler reads only those that a program mentions.

void *const NULL = 0;
typedef _Bool bool;
const int true = 1;
const int false = 0;

typedef unsigned long size_t;
typedef long ssize_t;
typedef long ptrdiff_t;
typedef long intptr_t;

typedef unsigned long uintptr_t;
typedef long long intmax_t;
typedef unsigned long long uintmax_t;
typedef char int8_t;
typedef unsigned char uint8_t;
typedef short int16_t;
typedef unsigned short uint16_t;
typedef int int32_t;
typedef unsigned uint32_t;
typedef long long int64_t;
typedef unsigned long long uint64_t;
typedef long __intptr_t;
typedef int __int32_t;
typedef unsigned __uint32_t;
typedef long long __int64_t;
typedef unsigned long long __uint64_t;
typedef char __int8_t;
typedef unsigned char __uint8_t;
typedef short __int16_t;
typedef unsigned short __uint16_t;
typedef long long __intmax_t;
typedef unsigned long long __uintmax_t;
typedef int __pid_t;
typedef int __ssize_t;
typedef long __time_t;
typedef unsigned __useconds_t;
typedef unsigned char u_int8_t;
typedef unsigned short u_int16_t;
typedef unsigned u_int32_t;
typedef unsigned long long u_int64_t;
typedef unsigned uint;
typedef unsigned long ulong;
typedef unsigned short ushort;
typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned u_int;
typedef unsigned long u_long;
typedef int pid_t;
typedef int key_t;
typedef int off_t;
typedef unsigned mode_t;
typedef int sig_atomic_t;
typedef char *va_list;

// The compiler turns errno into the word here that has the thread's id. A program that does not
// mention errno has no such words.
char __errnos[1280];
const int EPERM = 1;
const int ENOENT = 2;
const int EINTR = 4;
const int EBADF = 9;
const int ECHILD = 10;
const int EAGAIN = 11;
const int ENOMEM = 12;
const int EBUSY = 16;
const int EEXIST = 17;
const int EINVAL = 22;
const int EDOM = 33;
const int EPIPE = 32;
const int ERANGE = 34;
const int EDEADLK = 35;
const int ETIMEDOUT = 110;

inline int __failure(int code) { return __mentions(errno) ? (errno = code, -1) : -1; }

// The machine divides only words, so long longs are divided bit by bit.
unsigned long long __divide(unsigned long long top, unsigned long long bottom, int wantsRest) {
  if ((top | bottom) >> 32 == 0 || bottom == 0)
    return wantsRest ? (unsigned) top % (unsigned) bottom : (unsigned) top / (unsigned) bottom;
  unsigned long long rest = 0;
  for (int bit = 0; bit < 64; bit++) {
    int carry = (long long) rest < 0;
    rest = rest + rest + ((long long) top < 0);
    top += top;
    if (carry || rest >= bottom) {
      rest -= bottom;
      top++;
    }
  }
  return wantsRest ? rest : top;
}

inline unsigned long long __quotient_unsigned(unsigned long long top, unsigned long long bottom) {
  return __divide(top, bottom, 0);
}

inline unsigned long long __remainder_unsigned(unsigned long long top, unsigned long long bottom) {
  return __divide(top, bottom, 1);
}

long long __quotient(long long top, long long bottom) {
  long long size = __divide(llabs(top), llabs(bottom), 0);
  return (top < 0) != (bottom < 0) ? -size : size;
}

long long __remainder(long long top, long long bottom) {
  long long size = __divide(llabs(top), llabs(bottom), 1);
  return top < 0 ? -size : size;
}
