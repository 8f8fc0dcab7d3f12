// The standard headers, each from its name in brackets to the next empty line. They hold only
// macros: every other name of the library is known without a header.

// <predefined>
#define __WEFT__ 1
#define __STDC__ 1
#define __STDC_VERSION__ 201710L
#define __linux__ 1
#define __linux 1
#define __gnu_linux__ 1
#define __unix__ 1
#define __unix 1
#define __STDC_HOSTED__ 1
#define __STDC_NO_COMPLEX__ 1
#define _REENTRANT 1
#define __ILP32__ 1
#define __CHAR_BIT__ 8
#define __INT_MAX__ 2147483647
#define __LONG_MAX__ 2147483647L
#define __SIZEOF_SHORT__ 2
#define __SIZEOF_INT__ 4
#define __SIZEOF_LONG__ 4
#define __SIZEOF_LONG_LONG__ 8
#define __SIZEOF_POINTER__ 4
#define __SIZEOF_SIZE_T__ 4
#define __SIZE_TYPE__ unsigned
#define __ORDER_LITTLE_ENDIAN__ 1234
#define __ORDER_BIG_ENDIAN__ 4321
#define __BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__
#define __attribute __attribute__
#define __typeof __typeof__
#define __DATE__ "Jan  1 1970"
#define __TIME__ "00:00:00"
#define __FUNCTION__ __func__
#define __PRETTY_FUNCTION__ __func__
#define __extension__
#define __inline inline
#define __inline__ inline
#define __restrict restrict
#define __restrict__ restrict
#define __volatile__ volatile
#define __attribute __attribute__
#define __thread _Thread_local
#define thread_local _Thread_local
#define __alignof__ _Alignof
#define typeof __typeof__
#define asm __asm__
#define __builtin_expect(value, likely) (value)
#define _Static_assert(test, ...) extern char __static_assertion[(test) ? 1 : -1]
#define offsetof(type, member) ((unsigned) &((type *) 0)->member)
#define va_start(list, last) ((list) = __extra_arguments)
#define va_arg(list, type) (*(type *) (((list) += __padded(type)) - __padded(type)))
#define __padded(type) ((sizeof(type) + 3) / 4 * 4)
#define va_copy(to, from) ((to) = (from))
#define va_end(list) ((void) 0)
#define PTHREAD_MUTEX_INITIALIZER {0}
#define PTHREAD_COND_INITIALIZER {0}
#define PTHREAD_RWLOCK_INITIALIZER {0}
#define PTHREAD_ONCE_INIT {0}
#define PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP {PTHREAD_MUTEX_RECURSIVE}
#define PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP {PTHREAD_MUTEX_ERRORCHECK}
#define pthread_cleanup_push(code, argument) do { __cleanup_push(code, argument); do {
#define pthread_cleanup_pop(execute) ; } while (0); __cleanup_pop(execute); } while (0)

// <assert.h>
#define static_assert _Static_assert
#ifdef NDEBUG
#define assert(...) ((void) 0)
#endif

// <stdbool.h>
#define bool _Bool
#define true 1
#define false 0

// <limits.h>
#define CHAR_BIT 8
#define CHAR_MIN (-128)
#define CHAR_MAX 127
#define SCHAR_MIN (-128)
#define SCHAR_MAX 127
#define UCHAR_MAX 255
#define SHRT_MIN (-32768)
#define SHRT_MAX 32767
#define USHRT_MAX 65535
#define INT_MIN (-2147483647 - 1)
#define INT_MAX 2147483647
#define UINT_MAX 4294967295U
#define LONG_MIN (-2147483647L - 1)
#define LONG_MAX 2147483647L
#define ULONG_MAX 4294967295UL
#define LLONG_MIN (-9223372036854775807LL - 1)
#define LLONG_MAX 9223372036854775807LL
#define ULLONG_MAX 18446744073709551615ULL
#define SSIZE_MAX LONG_MAX
#define LINE_MAX 2048
#define PATH_MAX 4096
#define PTHREAD_STACK_MIN 16384
#define PTHREAD_KEYS_MAX 128
#define PTHREAD_DESTRUCTOR_ITERATIONS 4
#define NAME_MAX 255
#define SEM_VALUE_MAX 2147483647

// <float.h>
#define FLT_RADIX 2
#define FLT_EVAL_METHOD 0
#define FLT_MANT_DIG 24
#define FLT_DIG 6
#define FLT_MIN_EXP (-125)
#define FLT_MAX_EXP 128
#define FLT_MIN_10_EXP (-37)
#define FLT_MAX_10_EXP 38
#define FLT_EPSILON 0x1p-23f
#define FLT_MIN 0x1p-126f
#define FLT_MAX 0x1.fffffep127f
#define DBL_MANT_DIG 53
#define DBL_DIG 15
#define DBL_DECIMAL_DIG 17
#define DBL_MIN_EXP (-1021)
#define DBL_MAX_EXP 1024
#define DBL_MIN_10_EXP (-307)
#define DBL_MAX_10_EXP 308
#define DBL_EPSILON 0x1p-52
#define DBL_MIN 0x1p-1022
#define DBL_MAX 0x1.fffffffffffffp1023
#define LDBL_DIG DBL_DIG
#define LDBL_EPSILON 0x1p-52L
#define LDBL_MIN 0x1p-1022L
#define LDBL_MAX 0x1.fffffffffffffp1023L

// <stdint.h>
#define INT8_MIN (-128)
#define INT8_MAX 127
#define UINT8_MAX 255
#define INT16_MIN (-32768)
#define INT16_MAX 32767
#define UINT16_MAX 65535
#define INT32_MIN (-2147483647 - 1)
#define INT32_MAX 2147483647
#define UINT32_MAX 4294967295U
#define INT64_MIN (-9223372036854775807LL - 1)
#define INT64_MAX 9223372036854775807LL
#define UINT64_MAX 18446744073709551615ULL
#define SIZE_MAX UINT32_MAX
#define INTPTR_MAX 2147483647L
#define UINTPTR_MAX 4294967295UL
#define INT64_C(number) number##LL
#define UINT64_C(number) number##ULL

// <inttypes.h>
#include <stdint.h>
#define PRId8 "d"
#define PRId16 "d"
#define PRId32 "d"
#define PRId64 "lld"
#define PRIdMAX "lld"
#define PRIdPTR "d"
#define PRIi8 "i"
#define PRIi16 "i"
#define PRIi32 "i"
#define PRIi64 "lli"
#define PRIiMAX "lli"
#define PRIiPTR "i"
#define PRIu8 "u"
#define PRIu16 "u"
#define PRIu32 "u"
#define PRIu64 "llu"
#define PRIuMAX "llu"
#define PRIuPTR "u"
#define PRIx8 "x"
#define PRIx16 "x"
#define PRIx32 "x"
#define PRIx64 "llx"
#define PRIxMAX "llx"
#define PRIxPTR "x"
#define SCNd16 "hd"
#define SCNd32 "d"
#define SCNd64 "lld"
#define SCNu16 "hu"
#define SCNu32 "u"
#define SCNu64 "llu"

// <stdatomic.h>
#define ATOMIC_FLAG_INIT {0}
#define ATOMIC_VAR_INIT(value) (value)
#define atomic_load_explicit(object, order) atomic_load(object)
#define atomic_exchange_explicit(object, value, order) atomic_exchange(object, value)
#define atomic_fetch_add_explicit(object, value, order) atomic_fetch_add(object, value)
#define atomic_fetch_sub_explicit(object, value, order) atomic_fetch_sub(object, value)
#define atomic_fetch_and_explicit(object, value, order) atomic_fetch_and(object, value)
#define atomic_fetch_or_explicit(object, value, order) atomic_fetch_or(object, value)
#define atomic_fetch_xor_explicit(object, value, order) atomic_fetch_xor(object, value)
#define atomic_flag_test_and_set_explicit(flag, order) atomic_flag_test_and_set(flag)
#define atomic_compare_exchange_strong_explicit(o, e, v, ...) atomic_compare_exchange_strong(o, e, v)
#define atomic_compare_exchange_weak_explicit(o, e, v, ...) atomic_compare_exchange_weak(o, e, v)

// <ctype.h>

// <errno.h>

// <features.h>
#define __WORDSIZE 32
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

// <fcntl.h>

// <err.h>

// <getopt.h>

// <libgen.h>

// <linux/ipc.h>

// <linux/limits.h>
#define PATH_MAX 4096
#define NAME_MAX 255

// <linux/msg.h>

// <linux/sem.h>

// <linux/shm.h>

// <locale.h>

// <mqueue.h>

// <sys/errno.h>

// <sys/fcntl.h>

// <sys/file.h>

// <sys/ipc.h>

// <sys/msg.h>

// <sys/sem.h>

// <sys/shm.h>

// <malloc.h>

// <math.h>

// <memory.h>

// <pthread.h>
#define PTHREAD_STACK_MIN 16384

// <pwd.h>

// <sched.h>

// <semaphore.h>

// <signal.h>

// <stdalign.h>
#define alignas _Alignas
#define alignof _Alignof

// <stdarg.h>

// <stddef.h>

// <stdnoreturn.h>
#define noreturn _Noreturn

// <stdio.h>

// <stdlib.h>

// <string.h>
#ifdef _GNU_SOURCE
#define strerror_r __gnu_strerror_r
#endif

// <strings.h>

// <sys/mman.h>

// <sys/param.h>
#include <limits.h>
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

// <sys/resource.h>

// <sys/stat.h>

// <sys/syscall.h>

// <sys/time.h>
#define timerclear(time) ((time)->tv_sec = (time)->tv_usec = 0)
#define timerisset(time) ((time)->tv_sec || (time)->tv_usec)
#define timercmp(a, b, test) ((a)->tv_sec == (b)->tv_sec ? (a)->tv_usec test (b)->tv_usec : (a)->tv_sec test (b)->tv_sec)
#define timeradd(a, b, sum) __combine_times(a, b, 1, sum)
#define timersub(a, b, difference) __combine_times(a, b, -1, difference)

// <sys/timeb.h>

// <sys/types.h>

// <sys/wait.h>

// <threads.h>
#define thread_local _Thread_local
#define ONCE_FLAG_INIT {0}
#define TSS_DTOR_ITERATIONS 4

// <time.h>

// <unistd.h>
#include <features.h>
#define _POSIX_VERSION 200809L
#define _POSIX_THREADS 200809L
#define _POSIX_SEMAPHORES 200809L
#define _POSIX_THREAD_PROCESS_SHARED 200809L
#define _POSIX_THREAD_SAFE_FUNCTIONS 200809L
#define _POSIX_THREAD_ATTR_STACKSIZE 200809L
#define _POSIX_BARRIERS 200809L
#define _POSIX_READER_WRITER_LOCKS 200809L
#define _POSIX_SPIN_LOCKS 200809L
#define _POSIX_TIMEOUTS 200809L
#define _POSIX_TIMERS 200809L
#define _POSIX_MONOTONIC_CLOCK 200809L
#define _POSIX_CLOCK_SELECTION 200809L
#define _POSIX_MAPPED_FILES 200809L
#define _POSIX_SHARED_MEMORY_OBJECTS 200809L
#define _XOPEN_VERSION 700
#define _XOPEN_SHM 1
#ifdef _GNU_SOURCE
#define TEMP_FAILURE_RETRY(call) ({ long __result; do __result = (long) (call); while (__result == -1 && errno == EINTR); __result; })
#endif

// <wait.h>

// <weft.h>
