// Processes, cores and shared memory.

const int STDIN_FILENO = 0;
const int STDOUT_FILENO = 1;
const int STDERR_FILENO = 2;
inline ssize_t write(int file, const void *bytes, size_t size) { return printf("%.*s", size, bytes); }
inline ssize_t read(int file, void *bytes, size_t size) { return __read_line(bytes, size); }

inline pid_t getpid(void) { return __sys(getpid); }
inline pid_t getppid(void) { return __sys(getppid); }
inline pid_t gettid(void) { return __sys(thread_self); }

// A program that asks is told of two cores. Where its threads run is up to the scheduler.
const int _SC_NPROCESSORS_CONF = 83;
const int _SC_NPROCESSORS_ONLN = 84;
inline long sysconf(int name) { return 2; }
inline int get_nprocs(void) { return 2; }
typedef int cpu_set_t;
inline void CPU_ZERO(cpu_set_t *cores) {}
inline void CPU_SET(int core, cpu_set_t *cores) {}
inline int sched_setaffinity(pid_t pid, size_t size, const cpu_set_t *cores) { return 0; }
inline int pthread_setaffinity_np(pthread_t thread, size_t size, const cpu_set_t *cores) { return 0; }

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
inline pid_t wait__0(void) { return waitpid(-1, 0, 0); }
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
