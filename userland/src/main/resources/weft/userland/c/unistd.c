// Processes, cores and shared memory.

const int STDIN_FILENO = 0;
const int STDOUT_FILENO = 1;
const int STDERR_FILENO = 2;

// The calls on descriptors give minus an errno.
inline int __checked(int result) { return result < 0 ? __failure(-result) : result; }

// Whether to make a call again that was made after __begin_wait. A signal may make it fail instead.
inline int __must_repeat(int &result) {
  int cut = __cut_short(), fails = cut && __interrupted(cut);
  if (fails) result = -EINTR;
  return cut && !fails;
}

inline int __written(int result) {
  if (__program(has_pipes) && result == -EPIPE) __broken_pipe();
  return __checked(result);
}

void __broken_pipe(void) { __sys(signal_thread, __sys(thread_self), 13); __take_signals(); }

// A pipe takes 4,096 bytes in one piece.
ssize_t __write_all(int target, const void *bytes, size_t size) {
  size_t done = 0;
  int error;
  __read_words(bytes, size);
  do {
    int piece = size - done < 4096 ? size - done : 4096;
    do __begin_wait(), error = __write(target, bytes + done, piece);
    while (__must_repeat(error));
    if (error == 0) done += piece;
  } while (error == 0 && done < size);
  return __written(error) < 0 && done == 0 ? -1 : done;
}

inline ssize_t write(int file, const void *bytes, size_t size) { return __write_all(__unbuffered(file), bytes, size); }

// A terminal gives a line at a time.
ssize_t __read_console(char *bytes, size_t size) {
  int length = 0;
  for (int c; length < size && (c = __sys(read)) != EOF && (bytes[length++] = c) != '\n';) {}
  return length;
}

inline ssize_t read(int file, void *bytes, size_t size) { return file > 2 ? __failure(EBADF) : __read_line(bytes, size, stdin); }

// Linux gives an orphan to process 1. So if a program can tell, its own pids count from 1001.
inline pid_t __pid_of(int process) { return process + (__mentions(getppid) && process > 0 ? 1000 : 0); }
inline int __process_of(pid_t pid) { return pid - (__mentions(getppid) && pid > 1000 ? 1000 : 0); }
int __was_forked;
inline pid_t getpid(void) { return __pid_of(__sys(getpid)); }
inline pid_t getppid(void) {
  int parent = __sys(getppid);
  return parent ? __pid_of(parent) : __was_forked ? 1 : 1000;
}
inline pid_t gettid(void) { return __sys(thread_self); }

// A program that asks is told of two cores. Where its threads run is up to the scheduler.
const int _SC_NPROCESSORS_CONF = 83;
const int _SC_NPROCESSORS_ONLN = 84;
const int _SC_CLK_TCK = 2;
const int _SC_PAGESIZE = 30;
const int _SC_PAGE_SIZE = 30;
inline int getpagesize(void) { return 4096; }

// Each of these is 1000 plus its answer: 200809 for an option that Weft has, and -1 for one that it lacks.
const int _SC_THREADS = 201809;
const int _SC_SEMAPHORES = 201809;
const int _SC_TIMERS = 201809;
const int _SC_CPUTIME = 201809;
const int _SC_MAPPED_FILES = 201809;
const int _SC_MONOTONIC_CLOCK = 201809;
const int _SC_CLOCK_SELECTION = 201809;
const int _SC_THREAD_PROCESS_SHARED = 201809;
const int _SC_THREAD_ATTR_STACKSIZE = 201809;
const int _SC_THREAD_STACK_MIN = 17384;
const int _SC_THREAD_KEYS_MAX = 1128;
const int _SC_THREAD_ATTR_STACKADDR = 999;
const int _SC_THREAD_CPUTIME = 999;
const int _SC_PRIORITY_SCHEDULING = 999;
const int _SC_THREAD_PRIORITY_SCHEDULING = 999;
const int _SC_SEM_NSEMS_MAX = 999;
inline long sysconf(int name) { return name >= 999 ? name - 1000 : name == _SC_PAGESIZE ? 4096 : name == _SC_CLK_TCK ? 100 : 2; }
inline int get_nprocs(void) { return 2; }
inline int get_nprocs_conf(void) { return 2; }
typedef int cpu_set_t;
inline void CPU_ZERO(cpu_set_t *cores) {}
inline void CPU_SET(int core, cpu_set_t *cores) {}
inline int sched_setaffinity(pid_t pid, size_t size, const cpu_set_t *cores) { return 0; }
inline int pthread_setaffinity_np(pthread_t thread, size_t size, const cpu_set_t *cores) { return 0; }
inline int pthread_attr_setaffinity_np(void *attributes, size_t size, const cpu_set_t *cores) { return 0; }

inline pid_t fork(void) {
  __before_fork();
  int pid = __sys(fork);
  __after_fork(pid);
  if (__mentions(getppid) && pid == 0) __was_forked = 1;
  return pid < 0 ? __failure(EAGAIN) : __pid_of(pid);
}

const int WAIT_ANY = -1;
const int WNOHANG = 1;
const int WUNTRACED = 2;
const int WCONTINUED = 8;

// The kernel's status is 128 + n after signal n. So a child that exits with such a number adds 256.
inline int __looks_like_signal(int status) { return (unsigned) status - 129 < 64; }

// The kernel gives the pid in the low word and the status in the high one.
inline pid_t waitpid(pid_t pid, int *status, int options) {
  int child = pid > 0 ? __process_of(pid) : -1, code = 0;
  if (options & WNOHANG) child = __sys(ended_child, child);
  if (!(options & WNOHANG) || child > 0) {
    int awaited = child;
    do {
      __begin_wait();
      long long ended = __sys_pair(wait_process, awaited);
      child = (int) ended < 0 ? -ECHILD : (int) ended, code = ended >> 32;
    } while (__must_repeat(child));
  } else if (child < 0) child = -ECHILD;
  if (status && child > 0) *status = __looks_like_signal(code) ? code - 128 : (code & 255) << 8;
  return __pid_of(__checked(child));
}

inline pid_t wait(int *status) { return waitpid(-1, status, 0); }
inline pid_t wait__0(void) { return waitpid(-1, 0, 0); }
inline int WEXITSTATUS(int status) { return status >> 8 & 255; }
inline int WTERMSIG(int status) { return status & 127; }
inline int WSTOPSIG(int status) { return WEXITSTATUS(status); }
inline int WIFEXITED(int status) { return WTERMSIG(status) == 0; }
inline int WIFSIGNALED(int status) { return (status & 127) != 0 && (status & 127) != 127; }
inline int WIFSTOPPED(int status) { return (status & 255) == 127; }
inline int WIFCONTINUED(int status) { return status == 0xffff; }
inline int WCOREDUMP(int status) { return status & 128; }

// In a program that sends no signal, a handler is accepted and never runs. Any other gets signal.c.
const int SIGINT = 2;
const int SIGTERM = 15;
void *const SIG_DFL = 0;
void *const SIG_IGN = (void *) 1;
void *const SIG_ERR = (void *) -1;
inline void *signal(int number, void *handler) { return SIG_DFL; }
inline void __forget_handlers(void) {}

const int PROT_NONE = 0;
const int PROT_READ = 1;
const int PROT_WRITE = 2;
const int PROT_EXEC = 4;
const int MAP_FILE = 0;
const int MAP_SHARED = 1;
const int MAP_PRIVATE = 2;
const int MAP_ANONYMOUS = 32;
const int MAP_NORESERVE = 0x4000;
const int MAP_POPULATE = 0x8000;
const int MAP_ANON = 32;
void *const MAP_FAILED = (void *) -1;

inline void *__map_descriptor(size_t size, int protection, int flags, int file, off_t offset) {
  return (void *) __failure(file < 0 || file > 2 ? EBADF : 19);
}

void *mmap(void *address, size_t size, int protection, int flags, int file, off_t offset) {
  if (size == 0 || !(flags & (MAP_SHARED | MAP_PRIVATE))) return (void *) __failure(EINVAL);
  if (!(flags & MAP_ANONYMOUS)) return __map_descriptor(size, protection, flags, file, offset);
  int memory = flags & MAP_SHARED ? __sys(shm_attach, 0, size) : (int) malloc(size);
  return (void *) (memory > 0 ? memory : __failure(ENOMEM));
}

// Only a whole shared mapping really goes.
inline int munmap(void *address, size_t size) { __sys(detach, address); return 0; }
