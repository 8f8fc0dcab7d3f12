// stdatomic.h and gcc's builtins. Each is what gcc makes of it for x86: only a store and a fence
// depend on their order. A store that is weaker than seq_cst may wait in the store buffer.

typedef _Atomic _Bool atomic_bool;
typedef _Atomic char atomic_char;
typedef _Atomic int atomic_int;
typedef _Atomic unsigned atomic_uint;
typedef _Atomic long atomic_long;
typedef _Atomic unsigned long atomic_ulong;
typedef _Atomic long long atomic_llong;
typedef _Atomic unsigned long long atomic_ullong;
typedef _Atomic char atomic_schar;
typedef _Atomic unsigned char atomic_uchar;
typedef _Atomic short atomic_short;
typedef _Atomic unsigned short atomic_ushort;
typedef _Atomic unsigned long atomic_size_t;
typedef _Atomic long atomic_ptrdiff_t;
typedef _Atomic long atomic_intptr_t;
typedef _Atomic unsigned long atomic_uintptr_t;
typedef _Atomic long long atomic_intmax_t;
typedef _Atomic unsigned long long atomic_uintmax_t;
typedef _Atomic int atomic_int_least32_t;
typedef _Atomic unsigned atomic_uint_least32_t;
typedef _Atomic long atomic_int_fast32_t;
typedef _Atomic unsigned long atomic_uint_fast32_t;
typedef _Atomic long long atomic_int_least64_t;
typedef _Atomic unsigned long long atomic_uint_least64_t;
typedef _Atomic long long atomic_int_fast64_t;
typedef _Atomic unsigned long long atomic_uint_fast64_t;
typedef _Atomic _Bool atomic_flag;
typedef int memory_order;
const int memory_order_relaxed = 0;
const int memory_order_consume = 1;
const int memory_order_acquire = 2;
const int memory_order_release = 3;
const int memory_order_acq_rel = 4;
const int memory_order_seq_cst = 5;
const int __ATOMIC_RELAXED = 0;
const int __ATOMIC_CONSUME = 1;
const int __ATOMIC_ACQUIRE = 2;
const int __ATOMIC_RELEASE = 3;
const int __ATOMIC_ACQ_REL = 4;
const int __ATOMIC_SEQ_CST = 5;

inline __auto_type atomic_load(__auto_type &x) { return __atomic(lda, x); }
inline void atomic_store(__auto_type &x, __auto_type value) { __atomic(swap, x, value); }
inline void atomic_init(__auto_type &x, __auto_type value) { __atomic(sta, x, value); }
inline void atomic_store_explicit(__auto_type &x, __auto_type value, int order) {
  return __is_weak(order) ? __atomic(sta, x, value) : (void) __atomic(swap, x, value);
}
inline _Bool atomic_is_lock_free(void *object) { return 1; }
inline __auto_type atomic_exchange(__auto_type &x, __auto_type value) { return __atomic(swap, x, value); }
inline __auto_type atomic_fetch_add(__auto_type &x, __auto_type value) { return __fetch(+, x, value); }
inline __auto_type atomic_fetch_sub(__auto_type &x, __auto_type value) { return __fetch(-, x, value); }
inline __auto_type atomic_fetch_and(__auto_type &x, __auto_type value) { return __fetch(&, x, value); }
inline __auto_type atomic_fetch_or(__auto_type &x, __auto_type value) { return __fetch(|, x, value); }
inline __auto_type atomic_fetch_xor(__auto_type &x, __auto_type value) { return __fetch(^, x, value); }
inline _Bool atomic_flag_test_and_set(__auto_type &flag) { return __atomic(tsl, flag); }
inline void atomic_flag_clear(__auto_type &flag) { __atomic(swap, flag, 0); }
inline void atomic_flag_clear_explicit(__auto_type &flag, int order) { atomic_store_explicit(&flag, 0, order); }
inline void atomic_thread_fence(int order) { return __is_weak(order) ? (void) 0 : __atomic(fence); }
inline void atomic_signal_fence(int order) {}

inline _Bool atomic_compare_exchange_strong(__auto_type &x, __auto_type &expected, __auto_type value) {
  __auto_type wanted = expected;
  __auto_type found = __atomic(cas, x, wanted, value);
  if (__bits(found) != __bits(wanted)) expected = found;
  return __bits(found) == __bits(wanted);
}

inline _Bool atomic_compare_exchange_weak(__auto_type &x, __auto_type &expected, __auto_type value) {
  return atomic_compare_exchange_strong(&x, &expected, value);
}

inline __auto_type __sync_fetch_and_add(__auto_type &x, __auto_type value) { return __fetch(+, x, value); }
inline __auto_type __sync_fetch_and_sub(__auto_type &x, __auto_type value) { return __fetch(-, x, value); }
inline __auto_type __sync_fetch_and_and(__auto_type &x, __auto_type value) { return __fetch(&, x, value); }
inline __auto_type __sync_fetch_and_or(__auto_type &x, __auto_type value) { return __fetch(|, x, value); }
inline __auto_type __sync_fetch_and_xor(__auto_type &x, __auto_type value) { return __fetch(^, x, value); }
inline __auto_type __sync_add_and_fetch(__auto_type &x, __auto_type value) {
  return (__typeof__(x)) (__fetch(+, x, value) + value);
}
inline __auto_type __sync_sub_and_fetch(__auto_type &x, __auto_type value) {
  return (__typeof__(x)) (__fetch(-, x, value) - value);
}
inline __auto_type __sync_and_and_fetch(__auto_type &x, __auto_type value) { return __fetch(&, x, value) & value; }
inline __auto_type __sync_or_and_fetch(__auto_type &x, __auto_type value) { return __fetch(|, x, value) | value; }
inline __auto_type __sync_xor_and_fetch(__auto_type &x, __auto_type value) { return __fetch(^, x, value) ^ value; }
inline __auto_type __sync_lock_test_and_set(__auto_type &x, __auto_type value) { return __atomic(swap, x, value); }
inline void __sync_lock_release(__auto_type &x) { __atomic(sta, x, 0); }
inline void __sync_synchronize(void) { __atomic(fence); }
inline __auto_type __sync_val_compare_and_swap(__auto_type &x, __auto_type expected, __auto_type value) {
  return __atomic(cas, x, expected, value);
}
inline _Bool __sync_bool_compare_and_swap(__auto_type &x, __auto_type expected, __auto_type value) {
  __auto_type wanted = (__typeof__(x)) expected;
  return __atomic(cas, x, wanted, value) == wanted;
}

inline __auto_type __atomic_load_n(__auto_type &x, int order) { return __atomic(lda, x); }
inline void __atomic_store_n(__auto_type &x, __auto_type value, int order) { atomic_store_explicit(&x, value, order); }
inline __auto_type __atomic_exchange_n(__auto_type &x, __auto_type value, int order) {
  return __atomic(swap, x, value);
}
inline __auto_type __atomic_fetch_add(__auto_type &x, __auto_type value, int order) { return __fetch(+, x, value); }
inline __auto_type __atomic_fetch_sub(__auto_type &x, __auto_type value, int order) { return __fetch(-, x, value); }
inline __auto_type __atomic_add_fetch(__auto_type &x, __auto_type value, int order) {
  return __sync_add_and_fetch(&x, value);
}
inline __auto_type __atomic_sub_fetch(__auto_type &x, __auto_type value, int order) {
  return __sync_sub_and_fetch(&x, value);
}
inline _Bool __atomic_compare_exchange_n(__auto_type &x, __auto_type &expected, __auto_type value, ...) {
  return atomic_compare_exchange_strong(&x, &expected, value);
}
inline _Bool __atomic_test_and_set(__auto_type &x, int order) { return __atomic(tsl, x); }
inline void __atomic_clear(__auto_type &x, int order) { atomic_store_explicit(&x, 0, order); }
inline void __atomic_thread_fence(int order) { atomic_thread_fence(order); }
inline void __atomic_signal_fence(int order) {}
inline __auto_type __atomic_fetch_and(__auto_type &x, __auto_type value, int order) { return __fetch(&, x, value); }
inline __auto_type __atomic_and_fetch(__auto_type &x, __auto_type value, int order) { return __sync_and_and_fetch(&x, value); }
inline __auto_type __atomic_fetch_or(__auto_type &x, __auto_type value, int order) { return __fetch(|, x, value); }
inline __auto_type __atomic_or_fetch(__auto_type &x, __auto_type value, int order) { return __sync_or_and_fetch(&x, value); }
inline __auto_type __atomic_fetch_xor(__auto_type &x, __auto_type value, int order) { return __fetch(^, x, value); }
inline __auto_type __atomic_xor_fetch(__auto_type &x, __auto_type value, int order) { return __sync_xor_and_fetch(&x, value); }
inline void __atomic_load(__auto_type &x, __auto_type &into, int order) { into = __atomic(lda, x); }
inline void __atomic_store(__auto_type &x, __auto_type &value, int order) { atomic_store_explicit(&x, value, order); }
inline void __atomic_exchange(__auto_type &x, __auto_type &value, __auto_type &old, int order) { old = __atomic(swap, x, value); }
inline _Bool __atomic_compare_exchange(__auto_type &x, __auto_type &expected, __auto_type &value, ...) {
  return atomic_compare_exchange_strong(&x, &expected, value);
}
