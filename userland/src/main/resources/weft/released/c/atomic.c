// stdatomic.h and gcc's builtins. Every operation is sequentially consistent.

typedef _Atomic _Bool atomic_bool;
typedef _Atomic char atomic_char;
typedef _Atomic int atomic_int;
typedef _Atomic unsigned atomic_uint;
typedef _Atomic long atomic_long;
typedef _Atomic unsigned long atomic_ulong;
typedef _Atomic long long atomic_llong;
typedef _Atomic unsigned atomic_size_t;
typedef _Atomic int atomic_intptr_t;
typedef _Atomic unsigned atomic_uintptr_t;
typedef _Atomic _Bool atomic_flag;
typedef int memory_order;
const int memory_order_relaxed = 0;
const int memory_order_consume = 1;
const int memory_order_acquire = 2;
const int memory_order_release = 3;
const int memory_order_acq_rel = 4;
const int memory_order_seq_cst = 5;
const int __ATOMIC_RELAXED = 0;
const int __ATOMIC_ACQUIRE = 2;
const int __ATOMIC_RELEASE = 3;
const int __ATOMIC_ACQ_REL = 4;
const int __ATOMIC_SEQ_CST = 5;

inline __auto_type atomic_load(__auto_type &x) { return __atomic(lda, x); }
inline void atomic_store(__auto_type &x, __auto_type value) { __atomic(swap, x, value); }
inline void atomic_init(__auto_type &x, __auto_type value) { __atomic(swap, x, value); }
inline __auto_type atomic_exchange(__auto_type &x, __auto_type value) { return __atomic(swap, x, value); }
inline __auto_type atomic_fetch_add(__auto_type &x, __auto_type value) { return __fetch(+, x, value); }
inline __auto_type atomic_fetch_sub(__auto_type &x, __auto_type value) { return __fetch(-, x, value); }
inline __auto_type atomic_fetch_and(__auto_type &x, __auto_type value) { return __fetch(&, x, value); }
inline __auto_type atomic_fetch_or(__auto_type &x, __auto_type value) { return __fetch(|, x, value); }
inline __auto_type atomic_fetch_xor(__auto_type &x, __auto_type value) { return __fetch(^, x, value); }
inline _Bool atomic_flag_test_and_set(__auto_type &flag) { return __atomic(tsl, flag); }
inline void atomic_flag_clear(__auto_type &flag) { __atomic(swap, flag, 0); }
inline void atomic_thread_fence(int order) { __atomic(fence); }

inline _Bool atomic_compare_exchange_strong(__auto_type &x, __auto_type &expected, __auto_type value) {
  __auto_type wanted = expected;
  __auto_type found = __atomic(cas, x, wanted, value);
  if (found != wanted) expected = found;
  return found == wanted;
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
inline void __sync_lock_release(__auto_type &x) { __atomic(swap, x, 0); }
inline void __sync_synchronize(void) { __atomic(fence); }
inline __auto_type __sync_val_compare_and_swap(__auto_type &x, __auto_type expected, __auto_type value) {
  return __atomic(cas, x, expected, value);
}
inline _Bool __sync_bool_compare_and_swap(__auto_type &x, __auto_type expected, __auto_type value) {
  __auto_type wanted = (__typeof__(x)) expected;
  return __atomic(cas, x, wanted, value) == wanted;
}

inline __auto_type __atomic_load_n(__auto_type &x, int order) { return __atomic(lda, x); }
inline void __atomic_store_n(__auto_type &x, __auto_type value, int order) { __atomic(swap, x, value); }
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
inline void __atomic_clear(__auto_type &x, int order) { __atomic(swap, x, 0); }
inline void __atomic_thread_fence(int order) { __atomic(fence); }
