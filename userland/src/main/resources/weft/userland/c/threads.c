// The threads of C11, which are POSIX's under other names.

typedef pthread_t thrd_t;
typedef int __thrd_code(void *);
typedef __thrd_code *thrd_start_t;
typedef pthread_mutex_t mtx_t;
typedef pthread_cond_t cnd_t;
typedef pthread_once_t once_flag;
typedef pthread_key_t tss_t;
typedef void *tss_dtor_t;

const int thrd_success = 0;
const int thrd_busy = 1;
const int thrd_error = 2;
const int thrd_nomem = 3;
const int thrd_timedout = 4;
const int mtx_plain = 0;
const int mtx_recursive = 1;
const int mtx_timed = 2;

inline int __c11(int error) { return !error ? thrd_success : error == EBUSY ? thrd_busy : error == ETIMEDOUT ? thrd_timedout : thrd_error; }

inline int thrd_create(thrd_t *thread, void *code, void *value) { return __c11(pthread_create(thread, 0, code, value)); }
inline int thrd_join(thrd_t thread, int *result) {
  int value = (int) __join(__sys(ticket_thread, thread));
  if (result) *result = value;
  return thrd_success;
}
inline void thrd_exit(int result) { pthread_exit((void *) result); }
inline int thrd_detach(thrd_t thread) { return pthread_detach(thread); }
inline thrd_t thrd_current(void) { return pthread_self(); }
inline int thrd_equal(thrd_t a, thrd_t b) { return a == b; }
inline void thrd_yield(void) { sched_yield(); }
inline int thrd_sleep(const struct timespec *span, struct timespec *left) {
  return !__is_span(span) ? -2 : -(__sleep_for(__cycles(span), left) != 0);
}

inline int mtx_init(mtx_t *mutex, int kind) {
  __create(*mutex, 0);
  __share(*mutex, 0);
  __set_kind(mutex, kind & mtx_recursive);
  return thrd_success;
}
inline void mtx_destroy(mtx_t *mutex) { pthread_mutex_destroy(mutex); }
inline int mtx_lock(mtx_t *mutex) { return __c11(pthread_mutex_lock(mutex)); }
inline int mtx_trylock(mtx_t *mutex) { return __c11(pthread_mutex_trylock(mutex)); }
inline int mtx_timedlock(mtx_t *mutex, const struct timespec *deadline) { return __c11(pthread_mutex_timedlock(mutex, deadline)); }
inline int mtx_unlock(mtx_t *mutex) { return __c11(pthread_mutex_unlock(mutex)); }

inline int cnd_init(cnd_t *cond) { return pthread_cond_init(cond, 0); }
inline void cnd_destroy(cnd_t *cond) { pthread_cond_destroy(cond); }
inline int cnd_signal(cnd_t *cond) { return pthread_cond_signal(cond); }
inline int cnd_broadcast(cnd_t *cond) { return pthread_cond_broadcast(cond); }
inline int cnd_wait(cnd_t *cond, mtx_t *mutex) { return __c11(pthread_cond_wait(cond, mutex)); }
inline int cnd_timedwait(cnd_t *cond, mtx_t *mutex, const struct timespec *deadline) {
  return __c11(pthread_cond_timedwait(cond, mutex, deadline));
}

inline void call_once(once_flag *once, void (*code)(void)) { pthread_once(once, code); }
inline int tss_create(tss_t *key, tss_dtor_t destructor) { return __c11(pthread_key_create(key, destructor)); }
inline void tss_delete(tss_t key) { pthread_key_delete(key); }
inline void *tss_get(tss_t key) { return pthread_getspecific(key); }
inline int tss_set(tss_t key, void *value) { return __c11(pthread_setspecific(key, value)); }
