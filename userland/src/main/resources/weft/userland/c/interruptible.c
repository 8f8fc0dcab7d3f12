// The calls that block, for a program that can cancel a thread or run a signal's handler.
// They replace the plain ones. The compiler also puts __take_signals between the program's statements.

// Acts on a signal that was taken, or with 0 on none. Gives whether its handler lacks SA_RESTART.
int __act_on(int number) {
  if (__mentions(pthread_cancel) && number == __CANCEL) pthread_exit(PTHREAD_CANCELED);
  return __has_handlers() && number ? __run_handler(number) : 0;
}

int __run_handler(int number) {
  void (*handler)(int, siginfo_t *, void *) = (void *) __sys(signal_action, number, -1);
  if (handler == SIG_DFL) __sys(signal_thread, __sys(thread_self), number);
  if (handler == SIG_DFL || handler == SIG_IGN) return 0;
  int flags = __mentions(sigaction) ? __signal_flags[number] ^ SA_RESTART : SA_RESTART;
  int mask = (__mentions(sigaction) ? __signal_masks[number] : 0) | (flags & SA_NODEFER ? 0 : __only(number));
  if (flags & SA_RESETHAND) __sys(signal_action, number, SIG_DFL);
  siginfo_t *info = 0;
  if (__mentions(SA_SIGINFO)) (info = __allocate(sizeof *info))->si_signo = number;
  int before = __sys(block_signals, mask, 0);
  handler(number, info, 0);
  __sys(block_signals, before, -1);
  if (info) __sys(free, info);
  return !(flags & SA_RESTART);
}
inline void __obey(int number) { __act_on(number); }
inline int __has_handlers(void) { return __calls(signal) || __calls(sigaction); }

// For exec: a signal that is ignored stays so.
void __forget_handlers(void) {
  for (int number = 1; __has_handlers() && number < NSIG; number++)
    if ((unsigned) __sys(signal_action, number, -1) > 1) __sys(signal_action, number, SIG_DFL);
}

void __take_signals(void) {
  for (int number; (number = __sys(take_signal, __cancels_anywhere()));) __act_on(number);
}

inline void __begin_wait(void) { __sys(interruptible, __cancels_here()); }
inline int __cut_short(void) { return __sys(wait_outcome); }
int __interrupted(int cut) {
  int stops = 0;
  for (int number; (number = __sys(take_signal, __cancels_here()));) stops |= __act_on(number);
  return stops && cut == __INTERRUPTED ? EINTR : 0;
}

// Taking a lock is no cancellation point, and goes on after a handler.
inline void __begin_lock(void) { __sys(interruptible, __cancels_anywhere()); }
inline int __lock_again(void) { return __cut_short() && (__take_signals(), 1); }

int __lock(pthread_mutex_t *mutex) {
  do { __begin_lock(); __sys(lock, *mutex); } while (__lock_again());
  return 0;
}

int pthread_rwlock_rdlock(pthread_rwlock_t *lock) {
  do { __begin_lock(); __sys(read_lock, *lock); } while (__lock_again());
  return 0;
}

int pthread_rwlock_wrlock(pthread_rwlock_t *lock) {
  do { __begin_lock(); __sys(write_lock, *lock); } while (__lock_again());
  return 0;
}

int pthread_barrier_wait(pthread_barrier_t *barrier) {
  int last;
  do { __begin_lock(); last = __sys(barrier_wait, *barrier); } while (__lock_again());
  return -last;
}

int sem_wait(sem_t *sem) {
  for (;;) {
    __begin_wait();
    __sys(p, *sem);
    int cut = __cut_short();
    if (!cut) return 0;
    if (__interrupted(cut)) return __failure(EINTR);
  }
}

void *__join(int id) {
  for (;;) {
    __begin_wait();
    void *result = (void *) __sys(thread_join, id);
    int cut = __cut_short();
    if (!cut) return result;
    __interrupted(cut);
  }
}

// A cancelled waiter ends with the mutex held. A handler runs without it, and then the wait ends as if spuriously.
void __leave_wait(pthread_mutex_t *mutex) {
  int number = __sys(take_signal, __cancels_here());
  if (number != __CANCEL) __sys(unlock, *mutex);
  __act_on(number);
  __sys(lock, *mutex);
}

int __wait(pthread_cond_t *cond, pthread_mutex_t *mutex) {
  __begin_wait();
  __sys(strict_wait, *cond, *mutex);
  if (__cut_short()) __leave_wait(mutex);
  return 0;
}

// Sleeps, and gives -1 if a handler ended that early.
inline int __doze(int cycles) { return __await_signal(0, 1, cycles, 0); }

// These do not branch on the clock, so it steers only a program that looks at the time that is left.
inline unsigned sleep(unsigned seconds) {
  int cycles = __cycles_in(seconds), start = __sys(time), cut = __doze(cycles);
  return (__not_negative(cycles - (__sys(time) - start)) & cut) / 1000;
}

inline int __sleep_for(int cycles, struct timespec *left) {
  int start = __sys(time), cut = __doze(cycles);
  if (cut && left) __set_timespec(left, __not_negative(cycles - (__sys(time) - start)), 0);
  return cut ? EINTR : 0;
}
