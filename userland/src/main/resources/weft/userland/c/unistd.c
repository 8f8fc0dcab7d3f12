// Time, processes and shared memory. A cycle of the machine counts as a millisecond.

typedef long time_t;
typedef long clock_t;
typedef int clockid_t;
typedef unsigned useconds_t;
typedef long suseconds_t;
struct timespec { time_t tv_sec; long tv_nsec; };
struct timeval { time_t tv_sec; long tv_usec; };
const int CLOCK_REALTIME = 0;
const int CLOCK_MONOTONIC = 1;
const long CLOCKS_PER_SEC = 1000000;

inline unsigned sleep(unsigned seconds) { __sys(sleep, seconds * 1000); return 0; }
inline int usleep(useconds_t microseconds) { __sys(sleep, microseconds / 1000); return 0; }
inline int __cycles(const struct timespec *span) { return span->tv_sec * 1000 + span->tv_nsec / 1000000; }
inline int nanosleep(const struct timespec *span, struct timespec *left) {
  __sys(sleep, __cycles(span));
  return 0;
}

int __cycles_until(const struct timespec *deadline) {
  int left = __cycles(deadline) - __sys(time);
  return left < 0 ? 0 : left;
}

inline time_t time(time_t *result) { return result ? (*result = __sys(time) / 1000) : __sys(time) / 1000; }
inline clock_t clock(void) { return __sys(time) * 1000; }

inline int clock_gettime(clockid_t clock, struct timespec *result) {
  int now = __sys(time);
  result->tv_sec = now / 1000;
  result->tv_nsec = now % 1000 * 1000000;
  return 0;
}

inline int gettimeofday(struct timeval *result, void *zone) {
  int now = __sys(time);
  result->tv_sec = now / 1000;
  result->tv_usec = now % 1000 * 1000;
  return 0;
}

const int STDIN_FILENO = 0;
const int STDOUT_FILENO = 1;
const int STDERR_FILENO = 2;
inline ssize_t write(int file, const void *bytes, size_t size) { return printf("%.*s", size, bytes); }
inline ssize_t read(int file, void *bytes, size_t size) { return __read_line(bytes, size); }

inline pid_t getpid(void) { return __sys(getpid); }
inline pid_t getppid(void) { return __sys(getppid); }
inline pid_t gettid(void) { return __sys(thread_self); }

inline pid_t fork(void) {
  int pid = __sys(fork);
  return pid < 0 ? __failure(EAGAIN) : pid;
}

// The kernel gives the pid in the low word and the status in the high one.
inline pid_t waitpid(pid_t pid, int *status, int options) {
  long long ended = __sys_pair(wait_process, pid > 0 ? pid : -1);
  if (status && (int) ended > 0) *status = (ended >> 32 & 255) << 8;
  return (int) ended < 0 ? __failure(ECHILD) : (int) ended;
}

inline pid_t wait(int *status) { return waitpid(-1, status, 0); }
inline int WEXITSTATUS(int status) { return status >> 8 & 255; }
inline int WIFEXITED(int status) { return (status & 127) == 0; }

// Nothing in Weft sends a signal, so a handler is accepted and never runs.
const int SIGINT = 2;
const int SIGTERM = 15;
void *const SIG_DFL = 0;
void *const SIG_IGN = (void *) 1;
void *const SIG_ERR = (void *) -1;
inline void *signal(int number, void *handler) { return SIG_DFL; }

const int PROT_READ = 1;
const int PROT_WRITE = 2;
const int MAP_SHARED = 1;
const int MAP_PRIVATE = 2;
const int MAP_ANONYMOUS = 32;
const int MAP_ANON = 32;
void *const MAP_FAILED = (void *) -1;

void *mmap(void *address, size_t size, int protection, int flags, int file, off_t offset) {
  int memory = !(flags & MAP_ANONYMOUS) ? 0 : flags & MAP_SHARED ? __sys(shm_attach, 0, size) : (int) malloc(size);
  return memory > 0 ? (void *) memory : MAP_FAILED;
}

inline int munmap(void *address, size_t size) { return 0; }
