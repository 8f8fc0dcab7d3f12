// The attributes of threads and of their objects, for a program that has any, or that forks.
// Its pthread_create and its init functions replace the plain ones of pthread.c.

const int PTHREAD_INHERIT_SCHED = 0;
const int PTHREAD_EXPLICIT_SCHED = 1;
const int PTHREAD_PRIO_NONE = 0;
const int PTHREAD_PRIO_INHERIT = 1;
const int PTHREAD_PRIO_PROTECT = 2;
const int PTHREAD_MUTEX_RECURSIVE = 1;
const int PTHREAD_MUTEX_ERRORCHECK = 2;
const int PTHREAD_MUTEX_TIMED_NP = 0;
const int PTHREAD_MUTEX_FAST_NP = 0;
const int PTHREAD_MUTEX_RECURSIVE_NP = 1;
const int PTHREAD_MUTEX_ERRORCHECK_NP = 2;
const int PTHREAD_MUTEX_ADAPTIVE_NP = 3;
const int SCHED_OTHER = 0;
const int SCHED_FIFO = 1;
const int SCHED_RR = 2;
struct sched_param { int sched_priority; };

// Sets a member to a value from 0 to most.
inline int __choose(__auto_type &member, unsigned value, unsigned most) {
  return value > most ? EINVAL : (member = value, 0);
}

inline int pthread_attr_init(pthread_attr_t *attributes) {
  attributes->detached = attributes->own_schedule = attributes->policy = attributes->priority = 0;
  attributes->stack = 0;
  attributes->stack_size = 8 << 20;
  attributes->guard_size = 4096;
  return 0;
}
inline int pthread_attr_destroy(pthread_attr_t *attributes) { return 0; }
inline int pthread_attr_setdetachstate(pthread_attr_t *attributes, int state) { return __choose(attributes->detached, state, 1); }
inline int pthread_attr_getdetachstate(const pthread_attr_t *attributes, int *state) { *state = attributes->detached; return 0; }
inline int pthread_attr_setinheritsched(pthread_attr_t *attributes, int how) { return __choose(attributes->own_schedule, how, 1); }
inline int pthread_attr_getinheritsched(const pthread_attr_t *attributes, int *how) { *how = attributes->own_schedule; return 0; }
inline int pthread_attr_setguardsize(pthread_attr_t *attributes, size_t size) { attributes->guard_size = size; return 0; }
inline int pthread_attr_getguardsize(const pthread_attr_t *attributes, size_t *size) { *size = attributes->guard_size; return 0; }
inline int pthread_attr_getscope(const pthread_attr_t *attributes, int *scope) { *scope = PTHREAD_SCOPE_SYSTEM; return 0; }
inline int pthread_attr_setscope(pthread_attr_t *attributes, int scope) {
  return scope == PTHREAD_SCOPE_SYSTEM ? 0 : scope == PTHREAD_SCOPE_PROCESS ? ENOTSUP : EINVAL;
}
inline int pthread_attr_getstacksize(const pthread_attr_t *attributes, size_t *size) { *size = attributes->stack_size; return 0; }
inline int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size) {
  __warn(1, "Weft gives every thread a stack of the same size, so pthread_attr_setstacksize has no effect");
  return size < 16384 ? EINVAL : (attributes->stack_size = size, 0);
}
inline int pthread_attr_getstack(const pthread_attr_t *attributes, void **stack, size_t *size) {
  *stack = attributes->stack;
  return pthread_attr_getstacksize(attributes, size);
}
inline int pthread_attr_setstack(pthread_attr_t *attributes, void *stack, size_t size) {
  __warn(1, "Weft gives every thread a stack of its own, so the memory given to pthread_attr_setstack is never used");
  return size < 16384 ? EINVAL : (attributes->stack = stack, attributes->stack_size = size, 0);
}

// Scheduling is Linux's for a user who is not root: every thread has SCHED_OTHER and priority 0.
inline int sched_get_priority_min(int policy) { return (unsigned) policy > 2 ? __failure(EINVAL) : policy != SCHED_OTHER; }
inline int sched_get_priority_max(int policy) { return (unsigned) policy > 2 ? __failure(EINVAL) : policy == SCHED_OTHER ? 0 : 99; }
int __suits(int policy, int priority) {
  return policy == SCHED_OTHER ? priority == 0 : (unsigned) policy <= 2 && priority >= 1 && priority <= 99;
}
inline void __no_real_time(void) {
  __warn(__mentions(SCHED_FIFO) || __mentions(SCHED_RR), "Weft refuses SCHED_FIFO and SCHED_RR with EPERM, as Linux does for any user but root",
      "no thread runs ahead of another because of its priority");
}
int __schedule(int policy, int priority) { return !__suits(policy, priority) ? EINVAL : policy == SCHED_OTHER ? 0 : EPERM; }

inline int pthread_attr_getschedpolicy(const pthread_attr_t *attributes, int *policy) { *policy = attributes->policy; return 0; }
inline int pthread_attr_setschedpolicy(pthread_attr_t *attributes, int policy) {
  __no_real_time();
  return __choose(attributes->policy, policy, 2);
}
inline int pthread_attr_getschedparam(const pthread_attr_t *attributes, struct sched_param *wish) {
  wish->sched_priority = attributes->priority;
  return 0;
}
inline int pthread_attr_setschedparam(pthread_attr_t *attributes, const struct sched_param *wish) {
  return __suits(attributes->policy, wish->sched_priority) ? (attributes->priority = wish->sched_priority, 0) : EINVAL;
}
inline int pthread_setschedparam(pthread_t thread, int policy, const struct sched_param *wish) {
  __no_real_time();
  return __schedule(policy, wish->sched_priority);
}
inline int pthread_getschedparam(pthread_t thread, int *policy, struct sched_param *wish) {
  *policy = SCHED_OTHER;
  return wish->sched_priority = 0;
}
inline int pthread_setschedprio(pthread_t thread, int priority) { return __schedule(SCHED_OTHER, priority); }
inline int sched_setscheduler(pid_t pid, int policy, const struct sched_param *wish) {
  int error = pthread_setschedparam(0, policy, wish);
  return error ? __failure(error) : 0;
}
inline int sched_setparam(pid_t pid, const struct sched_param *wish) { return wish->sched_priority ? __failure(EINVAL) : 0; }
inline int sched_getscheduler(pid_t pid) { return SCHED_OTHER; }
inline int sched_getparam(pid_t pid, struct sched_param *wish) { return wish->sched_priority = 0; }

// A program that detaches nothing is quicker to check, so that call is left out where it can be.
inline int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *code, void *value) {
  int error = 0;
  if (__mentions(pthread_attr_setinheritsched) && attributes && attributes->own_schedule)
    error = __schedule(attributes->policy, attributes->priority);
  if (!error) {
    __count_threads(1);
    int id = __start_thread(code, value);
    __count_threads(-(id < 0));
    *thread = __sys(thread_ticket, id);
    if (id < 0) error = EAGAIN;
    else if (__may_detach() && attributes && attributes->detached) __sys(thread_detach, id);
  }
  return error;
}
inline int __may_detach(void) {
  return __mentions(PTHREAD_CREATE_DETACHED) || (__mentions(pthread_attr_setdetachstate) && !__mentions(PTHREAD_CREATE_JOINABLE));
}

// The attributes of an object are the bits of one word, whose lowest says that processes share it.
const int __SHARED = 1;
const int __KIND = 6;
const int __PROTOCOL = 24;
const int __CEILING = 127 << 5;

int __set_bits(int *attributes, int bits, unsigned value, unsigned most) {
  if (value > most) return EINVAL;
  *attributes = *attributes & ~bits | value * (bits & -bits);
  return 0;
}
inline int __setting(const int *attributes, int bits) { return attributes ? (*attributes & bits) / (bits & -bits) : 0; }
inline int __get_bits(const int *attributes, int bits, int *value) { *value = (*attributes & bits) / (bits & -bits); return 0; }

inline int pthread_mutexattr_init(pthread_mutexattr_t *attributes) { *attributes = 1 << 5; return 0; }
inline int pthread_mutexattr_destroy(pthread_mutexattr_t *attributes) { return 0; }
inline int pthread_mutexattr_setpshared(pthread_mutexattr_t *attributes, int shared) { return __set_bits(attributes, __SHARED, shared, 1); }
inline int pthread_mutexattr_getpshared(const pthread_mutexattr_t *attributes, int *shared) { return __get_bits(attributes, __SHARED, shared); }
inline int pthread_mutexattr_settype(pthread_mutexattr_t *attributes, int kind) { return __set_bits(attributes, __KIND, kind, 3); }
inline int pthread_mutexattr_gettype(const pthread_mutexattr_t *attributes, int *kind) { return __get_bits(attributes, __KIND, kind); }
inline int pthread_mutexattr_getprotocol(const pthread_mutexattr_t *attributes, int *protocol) { return __get_bits(attributes, __PROTOCOL, protocol); }
inline int pthread_mutexattr_setprotocol(pthread_mutexattr_t *attributes, int protocol) {
  __warn(__mentions(PTHREAD_PRIO_PROTECT) || __mentions(PTHREAD_PRIO_INHERIT), "all threads have one priority in Weft, so a mutex's protocol has no effect");
  return __set_bits(attributes, __PROTOCOL, protocol, 2);
}
inline int pthread_mutexattr_getprioceiling(const pthread_mutexattr_t *attributes, int *ceiling) { return __get_bits(attributes, __CEILING, ceiling); }
inline int pthread_mutexattr_setprioceiling(pthread_mutexattr_t *attributes, int ceiling) {
  return ceiling ? __set_bits(attributes, __CEILING, ceiling, 99) : EINVAL;
}

inline int pthread_condattr_init(pthread_condattr_t *attributes) { *attributes = 0; return 0; }
inline int pthread_condattr_destroy(pthread_condattr_t *attributes) { return 0; }
inline int pthread_condattr_setpshared(pthread_condattr_t *attributes, int shared) { return __set_bits(attributes, __SHARED, shared, 1); }
inline int pthread_condattr_getpshared(const pthread_condattr_t *attributes, int *shared) { return __get_bits(attributes, __SHARED, shared); }
inline int pthread_condattr_setclock(pthread_condattr_t *attributes, clockid_t clock) { return __set_bits(attributes, __KIND, clock, 1); }
inline int pthread_condattr_getclock(const pthread_condattr_t *attributes, clockid_t *clock) { return __get_bits(attributes, __KIND, clock); }

inline int pthread_rwlockattr_init(pthread_rwlockattr_t *attributes) { *attributes = 0; return 0; }
inline int pthread_rwlockattr_destroy(pthread_rwlockattr_t *attributes) { return 0; }
inline int pthread_rwlockattr_setpshared(pthread_rwlockattr_t *attributes, int shared) { return __set_bits(attributes, __SHARED, shared, 1); }
inline int pthread_rwlockattr_getpshared(const pthread_rwlockattr_t *attributes, int *shared) { return __get_bits(attributes, __SHARED, shared); }

inline int pthread_barrierattr_init(pthread_barrierattr_t *attributes) { *attributes = 0; return 0; }
inline int pthread_barrierattr_destroy(pthread_barrierattr_t *attributes) { return 0; }
inline int pthread_barrierattr_setpshared(pthread_barrierattr_t *attributes, int shared) { return __set_bits(attributes, __SHARED, shared, 1); }
inline int pthread_barrierattr_getpshared(const pthread_barrierattr_t *attributes, int *shared) { return __get_bits(attributes, __SHARED, shared); }

// An object in shared memory needs a handle that every process can use. Any other is left as it is.
inline void __share(__auto_type &object, int everyone) {
  if (__calls(fork)) __handle_of(object) = __sys(share, __handle_of(object), everyone);
}

inline int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes) {
  __create(*mutex, 0);
  __share(*mutex, __setting(attributes, __SHARED));
  __set_kind(mutex, __setting(attributes, __KIND));
  return 0;
}
inline void __set_kind(pthread_mutex_t *mutex, int kind) {}

inline int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *attributes) {
  __create(*cond, 0);
  __share(*cond, __setting(attributes, __SHARED));
  if (__mentions(pthread_condattr_setclock)) __kind_of(*cond) = __setting(attributes, __KIND);
  return 0;
}
inline clockid_t __clock_of(pthread_cond_t *cond) { return __mentions(pthread_condattr_setclock) ? __kind_of(*cond) : CLOCK_REALTIME; }

inline int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attributes) {
  __create(*lock, 0);
  __share(*lock, __setting(attributes, __SHARED));
  return 0;
}

inline int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attributes, unsigned parties) {
  __create(*barrier, parties);
  __share(*barrier, __setting(attributes, __SHARED));
  return 0;
}

inline int sem_init(sem_t *sem, int shared, unsigned value) {
  __create(*sem, value);
  __share(*sem, shared);
  return 0;
}

// The handlers of pthread_atfork, the latest first.
struct __fork_handlers { void (*before)(void), (*parent)(void), (*child)(void); struct __fork_handlers *earlier; };
struct __fork_handlers *volatile __latest_fork_handlers;

int pthread_atfork(void (*before)(void), void (*parent)(void), void (*child)(void)) {
  struct __fork_handlers *added = __allocate(sizeof *added);
  added->before = before, added->parent = parent, added->child = child;
  do added->earlier = __latest_fork_handlers;
  while (__atomic(cas, __latest_fork_handlers, added->earlier, added) != added->earlier);
  return 0;
}

void __run_before_fork(void) {
  for (struct __fork_handlers *each = __latest_fork_handlers; each; each = each->earlier)
    if (each->before) each->before();
}

void __run_after_fork(struct __fork_handlers *each, int pid) {
  if (!each) return;
  __run_after_fork(each->earlier, pid);
  void (*code)(void) = pid ? each->parent : each->child;
  if (code) code();
}
inline void __before_fork(void) { if (__mentions(pthread_atfork)) __run_before_fork(); }
inline void __after_fork(int pid) {
  if (__last_thread_exits() && pid == 0) __other_threads = 0;
  if (__mentions(pthread_atfork)) __run_after_fork(__latest_fork_handlers, pid);
}
