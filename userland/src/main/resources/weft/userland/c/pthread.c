// POSIX threads and semaphores. Misusing one is a fault, so most of these can only succeed.
// These are the plain forms. A program that has attributes, kinds of mutex, cancellation or signals
// gets the files about those as well, and their definitions replace some of these.

typedef unsigned long pthread_t;
typedef __handle MUTEX pthread_mutex_t;
typedef __handle POSIX_CONDITION pthread_cond_t;
typedef __handle READ_WRITE_LOCK pthread_rwlock_t;
typedef __handle BARRIER pthread_barrier_t;
typedef __handle POSIX_SEMAPHORE sem_t;
typedef volatile int pthread_spinlock_t;
struct __attributes { int detached, own_schedule, policy, priority; size_t stack_size, guard_size; void *stack; int unused[2]; };
typedef struct __attributes pthread_attr_t;
typedef int pthread_mutexattr_t;
typedef int pthread_condattr_t;
typedef int pthread_rwlockattr_t;
typedef int pthread_barrierattr_t;

const int PTHREAD_CREATE_JOINABLE = 0;
const int PTHREAD_CREATE_DETACHED = 1;
const int PTHREAD_PROCESS_PRIVATE = 0;
const int PTHREAD_PROCESS_SHARED = 1;
const int PTHREAD_SCOPE_SYSTEM = 0;
const int PTHREAD_SCOPE_PROCESS = 1;
const int PTHREAD_MUTEX_DEFAULT = 0;
const int PTHREAD_MUTEX_NORMAL = 0;
const int PTHREAD_BARRIER_SERIAL_THREAD = -1;

// How the library blocks at a cancellation point, where a signal may also interrupt it:
//
//   __begin_wait();
//   __sys(p, ...);                  one call that can block, and no other
//   int cut = __cut_short();        0 if the call completed; a condition's mutex is held either way
//   if (cut) ... __interrupted(cut) ...
//
// Call __interrupted with no lock of the library held. It runs the handlers, or ends a cancelled
// thread. It gives EINTR if the function must fail with that, and 0 if it is to block again.
// All of these do nothing, unless interruptible.c replaces them.
inline void __begin_wait(void) {}
inline int __cut_short(void) { return 0; }
inline int __interrupted(int cut) { return 0; }
inline void __take_signals(void) {}
inline int __has_handlers(void) { return 0; }
inline void __begin_lock(void) {}
inline void __leave_wait(pthread_mutex_t *mutex) {}

// What the kernel's wait_outcome gives.
const int __TIME_UP = 1;
const int __INTERRUPTED = 2;

// A pthread_t is the kernel's ticket for the thread, so one that was joined does not name the next.
inline int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *code, void *value) {
  __count_threads(1);
  int id = __start_thread(code, value);
  __count_threads(-(id < 0));
  *thread = __sys(thread_ticket, id);
  return id < 0 ? EAGAIN : 0;
}

inline void *__join(int id) { return (void *) __sys(thread_join, id); }
inline int pthread_join(pthread_t thread, void **result) {
  void *value = __join(__sys(ticket_thread, thread));
  if (result) *result = value;
  return 0;
}

inline void pthread_exit(void *result) { __sys(thread_exit, result); }
inline void __thread_returns(void *result) { __sys(thread_exit, result); }
inline int pthread_detach(pthread_t thread) { __sys(thread_detach, __sys(ticket_thread, thread)); return 0; }
inline pthread_t pthread_self(void) { return __sys(thread_ticket, __sys(thread_self)); }
inline int pthread_equal(pthread_t a, pthread_t b) { return a == b; }
inline int pthread_yield(void) { __sys(yield); return 0; }
inline int sched_yield(void) { __sys(yield); return 0; }
inline int pthread_setconcurrency(int level) { return level < 0 ? EINVAL : 0; }

// The last thread to end calls exit. That shows only to atexit, so only then are threads counted.
volatile int __other_threads;
inline int __last_thread_exits(void) { return __calls(atexit) && (__mentions(pthread_exit) || __mentions(thrd_exit)); }
volatile int __threaded_process;  // for exec, which cannot end threads
inline void __count_threads(int more) {
  if (__last_thread_exits()) __fetch(+, __other_threads, more);
  if (__program(execs)) __atomic(swap, __threaded_process, __sys(getpid));
}

inline void __before_fork(void) {}
inline void __after_fork(int pid) {}

int pthread_timedjoin_np(pthread_t thread, void **result, const struct timespec *deadline) {
  for (;;) {
    int id = __sys(ticket_thread, thread);
    if (!__begin_timed(deadline, CLOCK_REALTIME)) return EINVAL;
    __begin_wait();
    void *value = (void *) __sys(thread_join, id);
    int cut = __sys(wait_outcome);
    if (!cut && result) *result = value;
    if (cut <= __TIME_UP) return cut * ETIMEDOUT;
    __interrupted(cut);
  }
}
inline int pthread_tryjoin_np(pthread_t thread, void **result) {
  struct timespec past = {0, 0};
  return pthread_timedjoin_np(thread, result, &past) ? EBUSY : 0;
}

// Marks the handle as dead too, because the kernel will give it out again.
inline int __destroy(__auto_type &object) {
  __sys(destroy, object);
  __handle_of(object) = -(int) &object;
  return 0;
}

// A wait until a deadline: __begin_timed, one call that blocks, and __timed_out, again while that gives EINTR.
inline int __begin_timed(const struct timespec *deadline, clockid_t clock) {
  int cycles = __cycles_until(deadline, clock);
  if (cycles >= 0) __sys(time_limit, cycles);
  return cycles >= 0;
}
inline int __timed_out(void) {
  int cut = __sys(wait_outcome);
  if (cut > __TIME_UP) __take_signals();
  return cut > __TIME_UP ? EINTR : cut * ETIMEDOUT;
}

inline int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes) {
  __create(*mutex, 0);
  return 0;
}
inline int pthread_mutex_destroy(pthread_mutex_t *mutex) { return __destroy(mutex); }
inline int __lock(pthread_mutex_t *mutex) { __sys(lock, *mutex); return 0; }
inline int pthread_mutex_lock(pthread_mutex_t *mutex) { return __lock(mutex); }
inline int pthread_mutex_unlock(pthread_mutex_t *mutex) { __sys(unlock, *mutex); return 0; }
inline int pthread_mutex_trylock(pthread_mutex_t *mutex) {
  return __sys(try_lock, *mutex) ? 0 : EBUSY;
}
inline int __relock(pthread_mutex_t *mutex) { return -1; }
inline int __refuses_wait(pthread_mutex_t *mutex) { return 0; }

// As on Linux, a bad deadline does not matter if the mutex is free.
int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *deadline) {
  int error = __relock(mutex);
  while (error < 0 || error == EINTR) {
    if (!__begin_timed(deadline, clock)) return __sys(try_lock, *mutex) ? 0 : EINVAL;
    __begin_lock();
    __sys(lock, *mutex);
    error = __timed_out();
  }
  return error;
}
inline int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline) {
  return pthread_mutex_clocklock(mutex, CLOCK_REALTIME, deadline);
}

inline int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *attributes) {
  __create(*cond, 0);
  return 0;
}
inline int pthread_cond_destroy(pthread_cond_t *cond) { return __destroy(cond); }
inline int pthread_cond_signal(pthread_cond_t *cond) { __sys(signal, *cond); return 0; }
inline int pthread_cond_broadcast(pthread_cond_t *cond) { __sys(broadcast, *cond); return 0; }
inline int __wait(pthread_cond_t *cond, pthread_mutex_t *mutex) { __sys(strict_wait, *cond, *mutex); return 0; }
inline int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) { return __wait(cond, mutex); }

int pthread_cond_clockwait(pthread_cond_t *cond, pthread_mutex_t *mutex, clockid_t clock, const struct timespec *deadline) {
  if (__refuses_wait(mutex)) return EPERM;
  if (!__begin_timed(deadline, clock)) return EINVAL;
  __begin_wait();
  __sys(strict_wait, *cond, *mutex);
  int cut = __sys(wait_outcome);
  if (cut > __TIME_UP) __leave_wait(mutex);
  return cut == __TIME_UP ? ETIMEDOUT : 0;
}
inline clockid_t __clock_of(pthread_cond_t *cond) { return CLOCK_REALTIME; }
inline int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline) {
  return pthread_cond_clockwait(cond, mutex, __clock_of(cond), deadline);
}

inline int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attributes) {
  __create(*lock, 0);
  return 0;
}
inline int pthread_rwlock_destroy(pthread_rwlock_t *lock) { return __destroy(lock); }
inline int pthread_rwlock_rdlock(pthread_rwlock_t *lock) { __sys(read_lock, *lock); return 0; }
inline int pthread_rwlock_wrlock(pthread_rwlock_t *lock) { __sys(write_lock, *lock); return 0; }
inline int pthread_rwlock_unlock(pthread_rwlock_t *lock) { __sys(rw_unlock, *lock); return 0; }
inline int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock) {
  return __sys(rw_try_lock, *lock, 0) ? 0 : EBUSY;
}
inline int pthread_rwlock_trywrlock(pthread_rwlock_t *lock) {
  return __sys(rw_try_lock, *lock, 1) ? 0 : EBUSY;
}

int __rwlock_until(pthread_rwlock_t *lock, int write, clockid_t clock, const struct timespec *deadline) {
  int error;
  do {
    if (!__begin_timed(deadline, clock)) return EINVAL;
    __begin_lock();
    if (write) __sys(write_lock, *lock);
    else __sys(read_lock, *lock);
  } while ((error = __timed_out()) == EINTR);
  return error;
}
inline int pthread_rwlock_timedrdlock(pthread_rwlock_t *lock, const struct timespec *deadline) { return __rwlock_until(lock, 0, CLOCK_REALTIME, deadline); }
inline int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *deadline) { return __rwlock_until(lock, 1, CLOCK_REALTIME, deadline); }
inline int pthread_rwlock_clockrdlock(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *deadline) { return __rwlock_until(lock, 0, clock, deadline); }
inline int pthread_rwlock_clockwrlock(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *deadline) { return __rwlock_until(lock, 1, clock, deadline); }

inline int pthread_barrier_init(pthread_barrier_t *barrier,
    const pthread_barrierattr_t *attributes, unsigned parties) {
  __create(*barrier, parties);
  return 0;
}
inline int pthread_barrier_destroy(pthread_barrier_t *barrier) { return __destroy(barrier); }
inline int pthread_barrier_wait(pthread_barrier_t *barrier) { return -__sys(barrier_wait, *barrier); }

inline int pthread_spin_init(pthread_spinlock_t *lock, int shared) { *lock = 0; return 0; }
inline int pthread_spin_destroy(pthread_spinlock_t *lock) { return 0; }
inline int pthread_spin_lock(pthread_spinlock_t *lock) { while (__atomic(tsl, *lock)) __take_signals(); return 0; }
inline int pthread_spin_trylock(pthread_spinlock_t *lock) { return __atomic(tsl, *lock) ? EBUSY : 0; }
inline int pthread_spin_unlock(pthread_spinlock_t *lock) { __atomic(swap, *lock, 0); return 0; }

struct __once { pthread_mutex_t __lock; int done; };
typedef struct __once pthread_once_t;
inline void __run_once(pthread_once_t *once, void (*code)(void)) { code(); }
int pthread_once(pthread_once_t *once, void (*code)(void)) {
  __lock(&once->__lock);
  if (!once->done) __run_once(once, code);
  once->done = 1;
  __sys(unlock, once->__lock);
  return 0;
}

inline int sem_init(sem_t *sem, int shared, unsigned value) { __create(*sem, value); return 0; }
inline int sem_destroy(sem_t *sem) { return __destroy(sem); }
inline int sem_wait(sem_t *sem) { __sys(p, *sem); return 0; }
inline int sem_post(sem_t *sem) { __sys(v, *sem); return 0; }
inline int sem_trywait(sem_t *sem) { return __sys(try_p, *sem) ? 0 : __failure(EAGAIN); }

// Linux never counts waiters in the value, whatever the queues are like.
inline int sem_getvalue(sem_t *sem, int *value) {
  int count = __sys(sem_value, *sem);
  *value = count < 0 ? 0 : count;
  return 0;
}

// A handler ends this wait with EINTR even under SA_RESTART, as on Linux.
int sem_clockwait(sem_t *sem, clockid_t clock, const struct timespec *deadline) {
  for (;;) {
    if (!__begin_timed(deadline, clock)) return __failure(EINVAL);
    __begin_wait();
    __sys(p, *sem);
    int cut = __sys(wait_outcome);
    if (cut <= __TIME_UP) return cut ? __failure(ETIMEDOUT) : 0;
    __interrupted(cut);
    if (cut == __INTERRUPTED) return __failure(EINTR);
  }
}
inline int sem_timedwait(sem_t *sem, const struct timespec *deadline) { return sem_clockwait(sem, CLOCK_REALTIME, deadline); }

// A named semaphore is published under a hash of its name, and lasts until the program's last process ends.
const int O_RDONLY = 0;
const int O_WRONLY = 1;
const int O_RDWR = 2;
const int O_CREAT = 0100;
const int O_EXCL = 0200;
const int S_IRUSR = 0400;
const int S_IWUSR = 0200;
const int S_IRWXU = 0700;
sem_t *const SEM_FAILED = 0;

// It starts as a sem_t does, with a handle and its own address. In a sem_t from sem_init, opens is 0.
struct __named { int handle; void *home; int opens; int kept; struct __named *next; };
const int __CLOSED = -101;  // the kernel knows this handle, and says what it means
struct __named *__named_semaphores;
pthread_mutex_t __names_lock = {0};

// Gives the key for a name, or minus an error. Slashes at its start do not count.
int __key_of(const char *name) {
  unsigned hash = 2166136261, length = 0;
  while (*name == '/') name++;
  for (; name[length] && name[length] != '/'; length++) hash = (hash ^ name[length]) * 16777619;
  return length == 0 || name[length] ? -EINVAL : length > 251 ? -ENAMETOOLONG : hash >> 2 | 1 << 30;
}

int __kept(int handle) { return (handle = __sys(share, handle, 1)) < 0 ? -EMFILE : handle; }

// Gives a handle that is the same for every opener, or minus an error.
int __find_named(const char *name, int flags, unsigned value) {
  int key = __key_of(name), creates = flags & O_CREAT, must_create = creates && (flags & O_EXCL);
  while (key > 0) {
    int handle = must_create ? -1 : __sys(lookup, key);
    if (handle > 0) return __kept(handle);
    if (!creates) return -ENOENT;
    if (value > 2147483647) return -EINVAL;
    handle = __sys(sem_create, value, name);
    if (!__sys(publish, handle, key)) return __kept(handle);
    __sys(destroy, handle);
    if (must_create) return -EEXIST;
  }
  return key;
}

sem_t *__open_named(const char *name, int flags, unsigned value) {
  __sys(lock, __names_lock);
  int handle = __find_named(name, flags, value);
  struct __named *found = handle < 0 ? 0 : __named_semaphores;
  while (found && found->kept != handle) found = found->next;
  if (handle < 0) {
    __failure(-handle);
  } else if (!found) {
    found = __allocate(sizeof *found);
    found->home = found;
    found->kept = handle;
    found->opens = 0;
    found->next = __named_semaphores;
    __named_semaphores = found;
  }
  if (found && found->opens++ == 0) found->handle = handle;
  __sys(unlock, __names_lock);
  return (sem_t *) found;
}

inline sem_t *sem_open__2(const char *name, int flags) {
  __warn(flags & O_CREAT, "sem_open with O_CREAT needs a mode and a value as well; Weft takes the value as 0, but on Linux both are garbage");
  return __open_named(name, flags, 0);
}
inline sem_t *sem_open(const char *name, int flags, int mode, unsigned value) {
  __warn((flags & O_CREAT) && (mode & 0600) != 0600, "this mode does not let the owner read and write the semaphore. Weft ignores that, but on Linux the next sem_open of it fails",
      "write the mode in octal, such as 0644");
  return __open_named(name, flags, value);
}

// A semaphore stays open until each sem_open of this process has had its sem_close.
int __close_named(struct __named *named) {
  __sys(lock, __names_lock);
  int opens = named ? named->opens : 0;
  if (opens > 0) named->opens = opens - 1;
  if (opens == 1) named->handle = __CLOSED;
  __sys(unlock, __names_lock);
  return opens > 0 ? 0 : __failure(EINVAL);
}

inline int sem_close(sem_t *sem) { return __mentions(sem_open) ? __close_named((void *) sem) : 0; }

int sem_unlink(const char *name) {
  int key = __key_of(name);
  return key > 0 && !__sys(withdraw, key) ? 0 : __failure(key == -ENAMETOOLONG ? ENAMETOOLONG : ENOENT);
}
