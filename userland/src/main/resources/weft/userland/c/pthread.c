// POSIX threads and semaphores. Misusing one is a fault, so most of these can only succeed.

typedef unsigned long pthread_t;
typedef __handle MUTEX pthread_mutex_t;
typedef __handle POSIX_CONDITION pthread_cond_t;
typedef __handle READ_WRITE_LOCK pthread_rwlock_t;
typedef __handle BARRIER pthread_barrier_t;
typedef __handle POSIX_SEMAPHORE sem_t;
typedef volatile int pthread_spinlock_t;
typedef int pthread_attr_t;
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
// These three do nothing, unless interruptible.c replaces them.
inline void __begin_wait(void) {}
inline int __cut_short(void) { return 0; }
inline int __interrupted(int cut) { return 0; }

inline int pthread_create(pthread_t *thread, pthread_attr_t *attributes, void *code, void *value) {
  int id = __start_thread(code, value);
  *thread = id;
  if (__mentions(PTHREAD_CREATE_DETACHED) && attributes && *attributes && id > 0) pthread_detach(id);
  return id < 0 ? EAGAIN : 0;
}

inline int pthread_join(pthread_t thread, void **result) {
  void *value = (void *) __sys(thread_join, thread);
  if (result) *result = value;
  return 0;
}

inline void pthread_exit(void *result) { __sys(thread_exit, result); }
inline int pthread_detach(pthread_t thread) { __sys(thread_detach, thread); return 0; }
inline pthread_t pthread_self(void) { return __sys(thread_self); }
inline int pthread_equal(pthread_t a, pthread_t b) { return a == b; }
inline int pthread_yield(void) { __sys(yield); return 0; }
inline int sched_yield(void) { __sys(yield); return 0; }
inline int pthread_setconcurrency(int level) { return 0; }

inline int pthread_attr_init(pthread_attr_t *attributes) { *attributes = 0; return 0; }
inline int pthread_attr_destroy(pthread_attr_t *attributes) { return 0; }
inline int pthread_attr_setscope(pthread_attr_t *attributes, int scope) { return 0; }
inline int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size) { return 0; }
inline int pthread_attr_setdetachstate(pthread_attr_t *attributes, int state) {
  *attributes = state;
  return 0;
}

// Marks the handle as dead too, because the kernel will give it out again.
inline int __destroy(__auto_type &object) {
  __sys(destroy, object);
  __handle_of(object) = -1;
  return 0;
}

inline int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes) {
  __create(*mutex, 0);
  return 0;
}
inline int pthread_mutex_destroy(pthread_mutex_t *mutex) { return __destroy(mutex); }
inline int pthread_mutex_lock(pthread_mutex_t *mutex) { __sys(lock, *mutex); return 0; }
inline int pthread_mutex_unlock(pthread_mutex_t *mutex) { __sys(unlock, *mutex); return 0; }
inline int pthread_mutex_trylock(pthread_mutex_t *mutex) {
  return __sys(try_lock, *mutex) ? 0 : EBUSY;
}
inline int pthread_mutexattr_init(pthread_mutexattr_t *attributes) { return 0; }
inline int pthread_mutexattr_destroy(pthread_mutexattr_t *attributes) { return 0; }
inline int pthread_mutexattr_settype(pthread_mutexattr_t *attributes, int type) { return 0; }
inline int pthread_mutexattr_setpshared(pthread_mutexattr_t *attributes, int shared) { return 0; }

inline int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *attributes) {
  __create(*cond, 0);
  return 0;
}
inline int pthread_cond_destroy(pthread_cond_t *cond) { return __destroy(cond); }
inline int pthread_cond_signal(pthread_cond_t *cond) { __sys(signal, *cond); return 0; }
inline int pthread_cond_broadcast(pthread_cond_t *cond) { __sys(broadcast, *cond); return 0; }
inline int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) {
  __sys(cond_wait, *cond, *mutex, -1);
  return 0;
}
inline int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex,
    const struct timespec *deadline) {
  return __sys(cond_wait, *cond, *mutex, __cycles_until(deadline)) ? 0 : ETIMEDOUT;
}
inline int pthread_condattr_init(pthread_condattr_t *attributes) { return 0; }
inline int pthread_condattr_destroy(pthread_condattr_t *attributes) { return 0; }
inline int pthread_condattr_setpshared(pthread_condattr_t *attributes, int shared) { return 0; }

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

inline int pthread_barrier_init(pthread_barrier_t *barrier,
    const pthread_barrierattr_t *attributes, unsigned parties) {
  __create(*barrier, parties);
  return 0;
}
inline int pthread_barrier_destroy(pthread_barrier_t *barrier) { return __destroy(barrier); }
inline int pthread_barrier_wait(pthread_barrier_t *barrier) { return -__sys(barrier_wait, *barrier); }

inline int pthread_spin_init(pthread_spinlock_t *lock, int shared) { *lock = 0; return 0; }
inline int pthread_spin_destroy(pthread_spinlock_t *lock) { return 0; }
inline int pthread_spin_lock(pthread_spinlock_t *lock) { while (__atomic(tsl, *lock)) {} return 0; }
inline int pthread_spin_trylock(pthread_spinlock_t *lock) { return __atomic(tsl, *lock) ? EBUSY : 0; }
inline int pthread_spin_unlock(pthread_spinlock_t *lock) { __atomic(swap, *lock, 0); return 0; }

struct __once { pthread_mutex_t lock; int done; };
typedef struct __once pthread_once_t;
int pthread_once(pthread_once_t *once, void (*code)(void)) {
  pthread_mutex_lock(&once->lock);
  if (!once->done) code();
  once->done = 1;
  return pthread_mutex_unlock(&once->lock);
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

int sem_timedwait(sem_t *sem, const struct timespec *deadline) {
  if (__sys(try_p, *sem)) return 0;
  __sys(sleep, __cycles_until(deadline));
  return __sys(try_p, *sem) ? 0 : __failure(ETIMEDOUT);
}

// Named semaphores are known to the process that opened them, and to its later children.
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
struct __named { int handle; void *home; int opens; int kept; char *name; struct __named *next; };
const int __CLOSED = -101;  // the kernel knows this handle, and says what it means
struct __named *__named_semaphores;
pthread_mutex_t __names_lock = {0};

struct __named **__find_named(const char *name) {
  struct __named **link = &__named_semaphores;
  while (*link && strcmp((*link)->name, name) != 0) link = &(*link)->next;
  return link;
}

sem_t *__open_named(const char *name, int flags, unsigned value) {
  pthread_mutex_lock(&__names_lock);
  struct __named **link = __find_named(name);
  struct __named *found = *link;
  if (found ? (flags & O_CREAT) && (flags & O_EXCL) : !(flags & O_CREAT)) {
    __failure(found ? EEXIST : ENOENT);
    found = 0;
  } else if (!found) {
    *link = found = __allocate(sizeof *found);
    found->name = strdup(name);
    found->home = found;
    found->kept = __sys(sem_create, value, name);
  }
  if (found && found->opens++ == 0) found->handle = found->kept;
  pthread_mutex_unlock(&__names_lock);
  return (sem_t *) found;
}

inline sem_t *sem_open__2(const char *name, int flags) { return __open_named(name, flags, 0); }
inline sem_t *sem_open(const char *name, int flags, int mode, unsigned value) {
  return __open_named(name, flags, value);
}

// A semaphore stays open until each sem_open of this process has had its sem_close.
int __close_named(struct __named *named) {
  pthread_mutex_lock(&__names_lock);
  int opens = named ? named->opens : 0;
  if (opens > 0) named->opens = opens - 1;
  if (opens == 1) named->handle = __CLOSED;
  pthread_mutex_unlock(&__names_lock);
  return opens > 0 ? 0 : __failure(EINVAL);
}

inline int sem_close(sem_t *sem) { return __mentions(sem_open) ? __close_named((void *) sem) : 0; }

int sem_unlink(const char *name) {
  pthread_mutex_lock(&__names_lock);
  struct __named **link = __find_named(name);
  struct __named *found = *link;
  if (found) *link = found->next;
  pthread_mutex_unlock(&__names_lock);
  return found ? 0 : __failure(ENOENT);
}
