// Signals. The kernel keeps each one's handler, and what is blocked and pending; interruptible.c runs the handlers.

struct __sigset { unsigned bits; char unused[124]; };
typedef struct __sigset sigset_t;
struct __siginfo { int si_signo; };
typedef struct __siginfo siginfo_t;
typedef void __handler(int);
typedef __handler *sighandler_t;
typedef sighandler_t __sighandler_t;
typedef sighandler_t sig_t;
struct sigaction {
  union { void (*sa_handler)(int); void (*sa_sigaction)(int, siginfo_t *, void *); };
  sigset_t sa_mask;
  int sa_flags;
  void (*sa_restorer)(void);
};

const int SIGHUP = 1;
const int SIGQUIT = 3;
const int SIGILL = 4;
const int SIGTRAP = 5;
const int SIGABRT = 6;
const int SIGIOT = 6;
const int SIGBUS = 7;
const int SIGFPE = 8;
const int SIGKILL = 9;
const int SIGUSR1 = 10;
const int SIGSEGV = 11;
const int SIGUSR2 = 12;
const int SIGPIPE = 13;
const int SIGALRM = 14;
const int SIGSTKFLT = 16;
const int SIGCHLD = 17;
const int SIGCLD = 17;
const int SIGCONT = 18;
const int SIGSTOP = 19;
const int SIGTSTP = 20;
const int SIGTTIN = 21;
const int SIGTTOU = 22;
const int SIGURG = 23;
const int SIGXCPU = 24;
const int SIGXFSZ = 25;
const int SIGVTALRM = 26;
const int SIGPROF = 27;
const int SIGWINCH = 28;
const int SIGIO = 29;
const int SIGPWR = 30;
const int SIGSYS = 31;
const int NSIG = 32;
const int SIG_BLOCK = 0;
const int SIG_UNBLOCK = 1;
const int SIG_SETMASK = 2;
const int SA_NOCLDSTOP = 1;
const int SA_SIGINFO = 4;
const int SA_RESTART = 0x10000000;
const int SA_NODEFER = 0x40000000;
const int SA_RESETHAND = -2147483647 - 1;
const int __BLOCKABLE = 2147483647 & ~(1 << SIGKILL - 1) & ~(1 << SIGSTOP - 1);

// What sigaction was given beside the handler. SA_RESTART is kept inverted, since signal() sets it.
volatile int __signal_flags[32];
volatile int __signal_masks[32];

inline int __is_signal(int number) { return number - 1u < 31; }
inline int __only(int number) { return 1 << (number - 1); }

inline int sigemptyset(sigset_t *set) { set->bits = 0; return 0; }
inline int sigfillset(sigset_t *set) { set->bits = 2147483647; return 0; }
inline int sigaddset(sigset_t *set, int number) { return __is_signal(number) ? (set->bits |= __only(number), 0) : __failure(EINVAL); }
inline int sigdelset(sigset_t *set, int number) { return __is_signal(number) ? (set->bits &= ~__only(number), 0) : __failure(EINVAL); }
inline int sigismember(const sigset_t *set, int number) { return __is_signal(number) ? (set->bits & __only(number)) != 0 : __failure(EINVAL); }

inline void __warn_of_faults(int number) {
  __warn(number == SIGSEGV || number == SIGFPE || number == SIGBUS || number == SIGABRT,
      "Weft reports a fault or an abort itself, and sends no signal for it, so this handler does not run then");
}

void *__set_action(int number, void *handler, int flags, int mask) {
  if (!__is_signal(number) || (handler != SIG_ERR && !(__only(number) & __BLOCKABLE))) return (void *) __failure(EINVAL);
  if (handler != SIG_ERR && __mentions(sigaction)) {
    __signal_flags[number] = flags ^ SA_RESTART;
    __signal_masks[number] = mask & __BLOCKABLE;
  }
  return (void *) __sys(signal_action, number, handler);
}

inline sighandler_t signal(int number, void *handler) {
  __warn_of_faults(number);
  return __set_action(number, handler, SA_RESTART, 0);
}

int __sigaction(int number, const struct sigaction *action, struct sigaction *old) {
  if (!__is_signal(number)) return __failure(EINVAL);
  int flags = __signal_flags[number] ^ SA_RESTART, mask = __signal_masks[number];
  void *handler = action ? __set_action(number, action->sa_handler, action->sa_flags, action->sa_mask.bits) : __set_action(number, SIG_ERR, 0, 0);
  if (handler == SIG_ERR) return -1;
  if (old) {
    old->sa_handler = handler;
    old->sa_flags = handler == SIG_DFL ? 0 : flags;
    old->sa_mask.bits = mask;
  }
  return 0;
}
inline int sigaction(int number, const struct sigaction *action, struct sigaction *old) {
  __warn_of_faults(number);
  return __sigaction(number, action, old);
}

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) {
  if (set && (unsigned) how > SIG_SETMASK) return EINVAL;
  int bits = set ? set->bits & __BLOCKABLE : 0;
  int before = __sys(block_signals, how == SIG_UNBLOCK ? 0 : bits, !set || how == SIG_BLOCK ? 0 : how == SIG_UNBLOCK ? bits : -1);
  if (old) old->bits = before;
  __take_signals();
  return 0;
}
inline int sigprocmask(int how, const sigset_t *set, sigset_t *old) { return pthread_sigmask(how, set, old) ? __failure(EINVAL) : 0; }

int sigpending(sigset_t *set) {
  long long both = __sys_pair(block_signals, 0, 0);
  set->bits = both & both >> 32;
  return 0;
}

// Gives whether the number may be sent. Those from SIGSTOP on would stop a process, unless it has a handler.
int __can_send(int number) {
  if (number >= SIGSTOP && number <= SIGTTOU && (number == SIGSTOP || !__sys(signal_action, number, -1)))
    __sys(misuse, "sends a signal that stops a process, which Weft cannot do");
  return number == 0 || __is_signal(number);
}

// All the processes of a program are in one group.
int kill(pid_t pid, int number) {
  if (pid == -1) __sys(misuse, "calls kill with the pid -1, which on Linux signals every process that the user has");
  if (!__can_send(number)) return __failure(EINVAL);
  if (pid > 0 && pid < __pid_of(1)) return __failure(EPERM);
  int error = __sys(signal_process, pid < 0 ? 0 : __process_of(pid), number);
  __take_signals();
  return error ? __failure(ESRCH) : 0;
}
inline int killpg(pid_t group, int number) { return kill(0, number); }

int __signal_thread(int id, int number) {
  if (!__can_send(number)) return EINVAL;
  __sys(signal_thread, id, number);
  __take_signals();
  return 0;
}
inline int pthread_kill(pthread_t thread, int number) { return __signal_thread(__sys(ticket_thread, thread), number); }
inline int raise(int number) { return __signal_thread(__sys(thread_self), number) ? __failure(EINVAL) : 0; }

// Blocks until a signal comes, for at most so many cycles if timed. Gives the signal if it is in the
// set, 0 if the time ran out, and -1 if a handler ran. A handler that was due before counts only if eager.
int __await_signal(int set, int timed, int cycles, int eager) {
  for (;;) {
    if (timed) __sys(time_limit, cycles);
    int also = set | __cancels_here();
    __sys(interruptible, also);
    __sys(pause);
    int number = __sys(take_signal, also);
    int cut = __sys(wait_outcome);
    if (number && (__only(number) & set)) return number;
    __obey(number);
    if (cut == __TIME_UP) return 0;
    if (number && (cut == __INTERRUPTED || eager)) return -1;
  }
}

inline int pause(void) { __await_signal(0, 0, 0, 0); return __failure(EINTR); }

int sigsuspend(const sigset_t *mask) {
  int before = __sys(block_signals, mask->bits & __BLOCKABLE, -1);
  __await_signal(0, 0, 0, 1);
  __take_signals();
  __sys(block_signals, before, -1);
  return __failure(EINTR);
}

int sigwait(const sigset_t *set, int *number) {
  int taken;
  while ((taken = __await_signal(set->bits & __BLOCKABLE, 0, 0, 0)) < 0) {}
  *number = taken;
  return 0;
}

int sigtimedwait(const sigset_t *set, siginfo_t *info, const struct timespec *span) {
  if (span && !__is_span(span)) return __failure(EINVAL);
  int number = __await_signal(set->bits & __BLOCKABLE, span != 0, span ? __cycles(span) : 0, 0);
  if (info && number > 0) info->si_signo = number;
  return number > 0 ? number : __failure(number ? EINTR : EAGAIN);
}
inline int sigwaitinfo(const sigset_t *set, siginfo_t *info) { return sigtimedwait(set, info, 0); }

// The alarm is a thread that sleeps and then sends SIGALRM. Once cancelled it sends nothing, since the
// kernel does not begin an interruptible call then. Its result says whether it had yet to ring.
// It leaves the thread that set it 16 statements in which to reach its wait.
struct itimerval { struct timeval it_interval, it_value; };
const int ITIMER_REAL = 0;
volatile int __alarm_thread;
volatile int __alarm_process;
volatile int __alarm_time;
volatile int __alarm_interval;

void *alarm_timer(void *first) {
  __sys(set_daemon);
  int cycles = (int) first, repeats = __mentions(setitimer) || __mentions(ualarm);
  do {
    __sys(time_limit, cycles);
    __sys(interruptible, __ONLY_CANCEL);
    __sys(pause);
    __sys(wait_outcome);
    if (__has_handlers()) {
      __sys(interruptible, __ONLY_CANCEL);
      __sys(await_head_starts);
      __sys(wait_outcome);
    }
    __sys(interruptible, __ONLY_CANCEL);
    __sys(signal_process, __sys(getpid), SIGALRM);
    if (__sys(wait_outcome)) __sys(thread_exit, 1);
  } while (repeats && (cycles = __alarm_interval));
  __sys(thread_exit, 0);
}

// Replaces the alarm, and gives whether the old one had yet to ring. A child of fork has none.
int __set_alarm(int cycles, int interval) {
  int mask = __sys(block_signals, -1, 0), old = __atomic(swap, __alarm_thread, 0), waiting = 0;
  if (old && __alarm_process == __sys(getpid)) {
    __sys(signal_thread, old, __CANCEL);
    waiting = __sys(thread_join, old);
  }
  __alarm_process = __sys(getpid);
  __alarm_interval = interval;
  if (cycles && __has_handlers()) __sys(head_start, 16);
  if (cycles) __alarm_thread = __start_thread(alarm_timer, (void *) cycles);
  __sys(block_signals, mask, -1);
  __take_signals();
  return waiting;
}

// Gives the cycles that the old alarm had left. It is inline and does not branch on the clock, so that
// the clock steers only a program that looks at the result.
inline int __swap_alarm(int cycles, int interval) {
  int now = __sys(time), left = __not_negative(__alarm_time - now - 1) + 1;
  __alarm_time = now + cycles;
  return left * __set_alarm(cycles, interval);
}

inline unsigned alarm(unsigned seconds) { return (__swap_alarm(__cycles_in(seconds), 0) + 999u) / 1000; }
inline useconds_t ualarm(useconds_t first, useconds_t interval) { return __swap_alarm(__cycles_in_micro(first), __cycles_in_micro(interval)) * 1000; }
inline int __cycles_of(const struct timeval *span) { return __cycles_in(span->tv_sec) + __cycles_in_micro(span->tv_usec); }
inline int setitimer(int which, const struct itimerval *timer, struct itimerval *old) {
  int interval = __alarm_interval, valid = which == ITIMER_REAL && timer->it_value.tv_usec + 0u < 1000000 && timer->it_interval.tv_usec + 0u < 1000000;
  int left = valid ? __swap_alarm(__cycles_of(&timer->it_value), __cycles_of(&timer->it_interval)) : 0;
  if (old && valid) __set_timeval(&old->it_value, left, 0), __set_timeval(&old->it_interval, interval, 0);
  return valid ? 0 : __failure(EINVAL);
}
