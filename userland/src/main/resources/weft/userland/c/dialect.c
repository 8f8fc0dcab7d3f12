// The words of the slides and of BACI.
//
// A parameter like "semaphore &s" takes a variable or its address. A name like condition__wait is
// the form of wait for a condition, and of c.wait(); one like want__2 is the form for 2 arguments.

typedef __handle SEMAPHORE semaphore;
typedef __handle SEMAPHORE Semaphore;
typedef __handle BINARY_SEMAPHORE binarysem;
typedef __handle BINARY_SEMAPHORE binary_semaphore;
typedef __handle CONDITION cond;
typedef __handle CONDITION condition;
typedef __handle CONDITION Condition;
typedef __handle REGION region;
typedef _Bool boolean;
const int TRUE = 1;
const int FALSE = 0;

inline void P(semaphore &s) { __sys(p, s); }
inline void V(semaphore &s) { __sys(v, s); }

// In a .cm file, this is the form of v and signal for a binarysem.
inline void __baci_binary_v(semaphore &s) {
  assert(__sys(sem_value, s) < 1, "in BACI, a binarysem cannot go above 1");
  __sys(v, s);
}
// In a .cm file a semaphore never reads below 0, however many wait.
inline int __baci_value(semaphore &s) {
  int value = __sys(sem_value, s);
  return value < 0 ? 0 : value;
}
inline void __baci_binary_initialsem(semaphore &s, int value) {
  assert(value <= 1, "in BACI, a binarysem cannot go above 1");
  initialsem(s, value);
}
inline void p(semaphore &s) { P(s); }
inline void v(semaphore &s) { V(s); }
inline void down(semaphore &s) { P(s); }
inline void up(semaphore &s) { V(s); }
inline void Wait(semaphore &s) { P(s); }
inline void Signal(semaphore &s) { V(s); }
inline void semaphore__wait(semaphore &s) { P(s); }
inline void semaphore__signal(semaphore &s) { V(s); }
inline void semWait(semaphore &s) { P(s); }
inline void semSignal(semaphore &s) { V(s); }
inline void semWaitB(semaphore &s) { P(s); }
inline void semSignalB(semaphore &s) { V(s); }
inline void semaphore__signal__2(semaphore &s, int units) {
  int left = units;
  assert(left >= 0, "signal is not given a negative count");
  for (; left > 0; left--) V(s);
}
inline void semaphore__acquire(semaphore &s) { P(s); }
inline void semaphore__release(semaphore &s) { V(s); }
inline void semaphore__p(semaphore &s) { P(s); }
inline void semaphore__v(semaphore &s) { V(s); }
inline void semaphore__down(semaphore &s) { P(s); }
inline void semaphore__up(semaphore &s) { V(s); }

inline void initialsem(semaphore &s, int value) {
  int left = value;
  assert(left >= 0, "a semaphore's value is not negative");
  while (__sys(try_p, s)) {}
  for (; left > 0; left--) V(s);
}

inline void waitc(condition &c) { __sys(wait, c); }
inline void waitc__2(condition &c, int priority) { __sys(wait_priority, c, priority); }
inline void signalc(condition &c) { __sys(signal, c); }
inline void broadcast(condition &c) { __sys(broadcast, c); }
inline int empty(condition &c) { return __sys(waiters, c) == 0; }
inline void cwait(condition &c) { waitc(c); }
inline void csignal(condition &c) { signalc(c); }
inline void cnotify(condition &c) { signalc(c); }
inline void cbroadcast(condition &c) { broadcast(c); }
inline void condition__wait(condition &c) { waitc(c); }
inline void condition__wait__2(condition &c, int priority) { waitc(c, priority); }
inline void condition__signal(condition &c) { signalc(c); }
inline void condition__notify(condition &c) { signalc(c); }
inline void condition__broadcast(condition &c) { __sys(broadcast, c); }
inline void condition__notifyall(condition &c) { broadcast(c); }
inline int condition__empty(condition &c) { return __sys(waiters, c) == 0; }
inline int condition__waiters(condition &c) { return __sys(waiters, c); }

const int __NO_GROUP = -2147483647 - 1;
inline void want(region &r) { __sys(want, r, __NO_GROUP); }
inline void want__2(region &r, int group) { __sys(want, r, group); }
inline void enter(region &r) { __sys(enter, r, __NO_GROUP); }
inline void enter__2(region &r, int group) { __sys(enter, r, group); }
inline void leave(region &r) { __sys(leave, r); }
inline void rest(void) { __sys(rest); }
inline void possible(_Bool test) { __sys(possible, test); }
inline void yield(void) { __sys(yield); }
inline void set_daemon(void) { __sys(set_daemon); }
inline void set_priority(int priority) { __sys(set_priority, priority); }

inline __auto_type TestAndSet(__auto_type &lock) { return __atomic(tsl, lock); }
inline __auto_type test_and_set(__auto_type &lock) { return __atomic(tsl, lock); }
inline void Swap(__auto_type &a, __auto_type &b) { __swap(a, b); }
inline void exchange(__auto_type &a, __auto_type &b) { __swap(a, b); }
inline __auto_type CompareAndSwap(__auto_type &word, int expected, int value) {
  return __atomic(cas, word, expected, value);
}
inline __auto_type compare_and_swap(__auto_type &word, int expected, int value) {
  return __atomic(cas, word, expected, value);
}
inline __auto_type FetchAndAdd(__auto_type &word, int amount) { return __fetch(+, word, amount); }

typedef char string[];
const char endl = '\n';
inline int random__1(int range) { return rand() % range; }
// By their ids, the numbers that main's cobegin gave its threads. Any other thread's is its id - 1.
int __process_numbers[64];
inline void __set_process_number(int number) {
  int id = __sys(thread_self);
  if (id < 64) __process_numbers[id] = number;
}
inline int which_proc(void) {
  int id = __sys(thread_self);
  int number = id < 64 ? __process_numbers[id] : 0;
  return number > 0 ? number : id - 1;
}
inline void suspend(void) { __sys(sleep_on, which_proc() + 1); }
inline void revive(int process) { __sys(wakeup, process + 1); }
inline void stringCopy(char *to, const char *from) { strcpy(to, from); }
inline void stringConcat(char *to, const char *from) {
  memmove(to + strlen(to), from, strlen(from) + 1);
}
inline int stringCompare(const char *a, const char *b) { return strcmp(a, b); }
inline int stringLength(const char *text) { return strlen(text); }
