// How a thread ends: cancellation, clean-up handlers, and the destructors of its keys.
// To cancel a thread is to send it signal 32, which it lets in only where it may be cancelled.

const int PTHREAD_CANCEL_ENABLE = 0;
const int PTHREAD_CANCEL_DISABLE = 1;
const int PTHREAD_CANCEL_DEFERRED = 0;
const int PTHREAD_CANCEL_ASYNCHRONOUS = 1;
void *const PTHREAD_CANCELED = (void *) -1;
const int __CANCEL = 32;
const int __ONLY_CANCEL = -2147483647 - 1;
const int __KEYS = 128;

struct __cleanup { void (*code)(void *); void *argument; struct __cleanup *next; };
struct __value { void *value; int version; };

// Each thread has the element with its id, and leaves it empty when it ends.
int __cancel_states[1280];
int __cancel_types[1280];
struct __cleanup *__cleanups[1280];
struct __value *__key_values[1280];

// These give the set of signals that cancels the caller: at a cancellation point, and anywhere.
inline int __cancels_here(void) {
  return !__mentions(pthread_cancel) || __cancel_states[__sys(thread_self)] ? 0 : __ONLY_CANCEL;
}
inline int __cancels_anywhere(void) {
  return __mentions(PTHREAD_CANCEL_ASYNCHRONOUS) && __cancel_types[__sys(thread_self)] ? __cancels_here() : 0;
}

inline int pthread_cancel(pthread_t thread) {
  __sys(signal_thread, __sys(ticket_thread, thread), __CANCEL);
  __take_signals();
  return 0;
}

void pthread_testcancel(void) {
  if (__cancels_here()) __obey(__sys(take_signal, __ONLY_CANCEL));
}

inline int __exchange(__auto_type &setting, unsigned value, int *old) {
  if (old && value <= 1) *old = setting;
  return value > 1 ? EINVAL : (setting = value, __take_signals(), 0);
}
inline int pthread_setcancelstate(int state, int *old) { return __exchange(__cancel_states[__sys(thread_self)], state, old); }
inline int pthread_setcanceltype(int type, int *old) { return __exchange(__cancel_types[__sys(thread_self)], type, old); }

void __cleanup_push(void (*code)(void *), void *argument) {
  struct __cleanup *cleanup = __allocate(sizeof *cleanup);
  cleanup->code = code;
  cleanup->argument = argument;
  cleanup->next = __cleanups[__sys(thread_self)];
  __cleanups[__sys(thread_self)] = cleanup;
}

void __cleanup_pop(int execute) {
  struct __cleanup *cleanup = __cleanups[__sys(thread_self)];
  void (*code)(void *) = cleanup->code;
  void *argument = cleanup->argument;
  __cleanups[__sys(thread_self)] = cleanup->next;
  __sys(free, cleanup);
  if (execute) code(argument);
}

inline int __has_values(void) { return __mentions(pthread_setspecific) || __mentions(tss_set); }

// Runs what a thread leaves to be run. One that returns from its function runs no clean-up handlers.
void __unwind(int cleans) {
  int self = __sys(thread_self);
  if (__mentions(pthread_cancel)) __cancel_states[self] = PTHREAD_CANCEL_DISABLE;
  if (__mentions(__cleanup_push) || __mentions(pthread_once) || __mentions(call_once)) while (__cleanups[self]) __cleanup_pop(cleans);
  if (__has_values()) __destroy_values(self);
  __cancel_states[self] = __cancel_types[self] = 0;
}

inline void __end_thread(void *result, int cleans) {
  void *value = result;
  if (__mentions(pthread_cancel) || __mentions(__cleanup_push) || __has_values() || __mentions(pthread_setcancelstate) || __mentions(pthread_setcanceltype))
    __unwind(cleans);
  if (__last_thread_exits() && __fetch(-, __other_threads, 1) == 0) exit(0);
  __sys(thread_exit, value);
}
inline void pthread_exit(void *result) { __end_thread(result, 1); }
inline void __thread_returns(void *result) { __end_thread(result, 0); }

// If the routine is cancelled, it counts as never called.
void __abandon_once(void *once) { __sys(unlock, ((pthread_once_t *) once)->__lock); }
inline void __run_once(pthread_once_t *once, void (*code)(void)) {
  __cleanup_push(__abandon_once, once);
  code();
  __cleanup_pop(0);
}

// A key's version is odd while it exists. A value counts only for the version that it was set under.
typedef unsigned pthread_key_t;
volatile int __key_versions[128];
void *volatile __key_destructors[128];

int pthread_key_create(pthread_key_t *key, void (*destructor)(void *)) {
  for (int index = 0; index < __KEYS; index++) {
    int version = __key_versions[index];
    if (version % 2 == 0 && __atomic(cas, __key_versions[index], version, version + 1) == version) {
      __key_destructors[index] = destructor;
      *key = index;
      return 0;
    }
  }
  return EAGAIN;
}

inline int __is_key(pthread_key_t key) { return key < __KEYS && __key_versions[key] % 2; }
int pthread_key_delete(pthread_key_t key) { return __is_key(key) ? (__fetch(+, __key_versions[key], 1), 0) : EINVAL; }

int pthread_setspecific(pthread_key_t key, const void *value) {
  int self = __sys(thread_self);
  if (!__is_key(key)) return EINVAL;
  if (!__key_values[self]) __key_values[self] = calloc(__KEYS, sizeof(struct __value));
  __key_values[self][key].value = (void *) value;
  __key_values[self][key].version = __key_versions[key];
  return 0;
}

void *pthread_getspecific(pthread_key_t key) {
  struct __value *values = __key_values[__sys(thread_self)];
  return values && key < __KEYS && values[key].value && values[key].version == __key_versions[key] ? values[key].value : 0;
}

// A destructor may set values again, so there are up to four rounds.
void __destroy_values(int self) {
  struct __value *values = __key_values[self];
  for (int round = 0, again = values != 0; again && round < 4; round++) {
    again = 0;
    for (int key = 0; key < __KEYS && __key_versions[key]; key++) {
      void *value = pthread_getspecific(key);
      void (*destructor)(void *) = __key_destructors[key];
      if (value && destructor) {
        values[key].value = 0;
        destructor(value);
        again = 1;
      }
    }
  }
  __sys(free, values);
  __key_values[self] = 0;
}

// Without interruptible.c, no signal is ever there to be taken.
inline void __obey(int number) {}
