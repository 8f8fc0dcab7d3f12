// The words of the slides and of BACI.
//
// A parameter like "semaphore &s" takes a variable or its address. A name like condition__wait is
// the form of wait for a condition, and of c.wait(); one like want__2 is the form for 2 arguments.

typedef __handle SEMAPHORE semaphore;
typedef __handle SEMAPHORE Semaphore;
typedef __handle BINARY_SEMAPHORE binarysem;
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
inline void p(semaphore &s) { P(s); }
inline void v(semaphore &s) { V(s); }
inline void down(semaphore &s) { P(s); }
inline void up(semaphore &s) { V(s); }
inline void Wait(semaphore &s) { P(s); }
inline void Signal(semaphore &s) { V(s); }
inline void semaphore__wait(semaphore &s) { P(s); }
inline void semaphore__signal(semaphore &s) { V(s); }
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
inline void yield(void) { __sys(yield); }
inline void set_daemon(void) { __sys(set_daemon); }
inline void set_priority(int priority) { __sys(set_priority, priority); }

inline __auto_type TestAndSet(__auto_type &lock) { return __atomic(tsl, lock); }
inline __auto_type test_and_set(__auto_type &lock) { return __atomic(tsl, lock); }
inline void Swap(__auto_type &a, __auto_type &b) { __swap(a, b); }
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
inline int which_proc(void) { return __sys(thread_self) - 1; }
inline void suspend(void) { __sys(sleep_on, __sys(thread_self)); }
inline void revive(int process) { __sys(wakeup, process + 1); }
inline void stringCopy(char *to, const char *from) { strcpy(to, from); }
inline void stringConcat(char *to, const char *from) { strcat(to, from); }
inline int stringCompare(const char *a, const char *b) { return strcmp(a, b); }
inline int stringLength(const char *text) { return strlen(text); }
