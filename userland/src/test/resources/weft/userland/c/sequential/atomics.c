#include <stdatomic.h>
#include <stdio.h>

atomic_int count = ATOMIC_VAR_INIT(5);
atomic_flag flag = ATOMIC_FLAG_INIT;
_Atomic unsigned char small = 250;
int plain = 12, cells[3];
int *_Atomic cursor = cells;

#define SHOW(value) printf("%d ", (int) (value))

int main(void) {
  SHOW(count++), SHOW(--count), SHOW(count *= 3), SHOW(count = 9), SHOW(small += 10), SHOW(small--);
  SHOW(++cursor - cells);
  SHOW(atomic_fetch_add(&count, 2)), SHOW(atomic_fetch_sub_explicit(&count, 1, memory_order_relaxed));
  SHOW(atomic_fetch_or(&count, 5)), SHOW(atomic_fetch_and(&count, 6)), SHOW(atomic_fetch_xor(&count, 3));
  SHOW(atomic_exchange(&count, 40));
  int expected = 1;
  SHOW(atomic_compare_exchange_strong(&count, &expected, 2)), SHOW(expected);
  while (!atomic_compare_exchange_weak(&count, &expected, expected + 1)) {}
  atomic_thread_fence(memory_order_seq_cst);
  SHOW(atomic_load(&count));
  atomic_init(&count, 1), atomic_store(&count, count + 1), SHOW(count);
  SHOW(atomic_flag_test_and_set(&flag)), SHOW(atomic_flag_test_and_set(&flag));
  atomic_flag_clear(&flag), SHOW(atomic_flag_test_and_set(&flag));

  SHOW(__sync_fetch_and_add(&plain, 1)), SHOW(__sync_fetch_and_sub(&plain, 2)), SHOW(__sync_fetch_and_or(&plain, 4));
  SHOW(__sync_fetch_and_and(&plain, 13)), SHOW(__sync_fetch_and_xor(&plain, 1));
  SHOW(__sync_add_and_fetch(&plain, 1)), SHOW(__sync_sub_and_fetch(&plain, 2)), SHOW(__sync_or_and_fetch(&plain, 4));
  SHOW(__sync_and_and_fetch(&plain, 13)), SHOW(__sync_xor_and_fetch(&plain, 1));
  SHOW(__sync_val_compare_and_swap(&plain, 12, 3)), SHOW(__sync_bool_compare_and_swap(&plain, 12, 4));
  SHOW(__sync_lock_test_and_set(cells + 1, 1));
  __sync_lock_release(&cells[1]), __sync_synchronize(), SHOW(cells[1]);

  __atomic_store_n(&plain, 7, __ATOMIC_RELEASE), SHOW(__atomic_exchange_n(&plain, 8, __ATOMIC_SEQ_CST));
  SHOW(__atomic_fetch_add(&plain, 2, __ATOMIC_RELAXED)), SHOW(__atomic_fetch_sub(&plain, 1, __ATOMIC_RELAXED));
  SHOW(__atomic_add_fetch(&plain, 2, __ATOMIC_RELAXED)), SHOW(__atomic_sub_fetch(&plain, 1, __ATOMIC_RELAXED));
  SHOW(__atomic_compare_exchange_n(&plain, &expected, 0, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST)), SHOW(expected);
  char byte = 0;
  SHOW(__atomic_test_and_set(&byte, __ATOMIC_ACQUIRE)), __atomic_clear(&byte, __ATOMIC_RELEASE), SHOW(byte);
  __atomic_thread_fence(__ATOMIC_SEQ_CST), SHOW(__atomic_load_n(&plain, __ATOMIC_ACQUIRE));
  return 0;
}
