// What a program can ask about its user and its system, and the rarer types and limits.

typedef unsigned id_t;
typedef unsigned long dev_t;
typedef unsigned long ino_t;
typedef char *caddr_t;
typedef int __key_t;
typedef unsigned __mode_t;
typedef long __clock_t;
typedef long __suseconds_t;
typedef long __syscall_slong_t;
typedef char int_least8_t;
typedef unsigned char uint_least8_t;
typedef short int_least16_t;
typedef unsigned short uint_least16_t;
typedef int int_least32_t;
typedef unsigned uint_least32_t;
typedef long long int_least64_t;
typedef unsigned long long uint_least64_t;
typedef char int_fast8_t;
typedef unsigned char uint_fast8_t;
typedef long int_fast16_t;
typedef unsigned long uint_fast16_t;
typedef long int_fast32_t;
typedef unsigned long uint_fast32_t;
typedef long long int_fast64_t;
typedef unsigned long long uint_fast64_t;

// Many headers of Linux bring these with them.
const int PATH_MAX = 4096;
const int NAME_MAX = 255;

// There is one user, who is also the one in the environment.
struct passwd { char *pw_name, *pw_passwd; uid_t pw_uid; gid_t pw_gid; char *pw_gecos, *pw_dir, *pw_shell; };
struct passwd __user = {"user", "x", 1000, 1000, "", "/tmp", "/bin/sh"};
struct passwd *getpwuid(uid_t user) { return user == getuid() ? &__user : 0; }
struct passwd *getpwnam(const char *name) { return strcmp(name, "user") == 0 ? &__user : 0; }
inline char *getlogin(void) { return "user"; }
int gethostname(char *to, size_t size) { return strncpy(to, "weft", size), size > 4 ? 0 : __failure(ENAMETOOLONG); }

// All the time that a process uses counts as its user time.
const int RUSAGE_SELF = 0;
struct rusage { struct timeval ru_utime, ru_stime; };
inline int getrusage(int who, struct rusage *usage) {
  __set_timeval(&usage->ru_utime, __sys(cpu_time), 0);
  __set_timeval(&usage->ru_stime, 0, 0);
  return who == RUSAGE_SELF ? 0 : __failure(EINVAL);
}

struct timeb { time_t time; unsigned short millitm; short timezone, dstflag; };
inline int ftime(struct timeb *result) {
  int now = __sys(time);
  result->time = now / 1000 + __BOOT_DATE;
  result->millitm = now % 1000;
  return result->timezone = result->dstflag = 0;
}

char *strsignal(int number) {
  if (number < 1 || number > 31) return "Unknown signal";
  return (char *) __word("Hangup\0Interrupt\0Quit\0Illegal instruction\0Trace/breakpoint trap\0Aborted\0Bus error\0"
      "Floating point exception\0Killed\0User defined signal 1\0Segmentation fault\0User defined signal 2\0Broken pipe\0"
      "Alarm clock\0Terminated\0Stack fault\0Child exited\0Continued\0Stopped (signal)\0Stopped\0Stopped (tty input)\0"
      "Stopped (tty output)\0Urgent I/O condition\0CPU time limit exceeded\0File size limit exceeded\0"
      "Virtual timer expired\0Profiling timer expired\0Window changed\0I/O possible\0Power failure\0Bad system call\0", number - 1);
}

// The only commands that system takes. Weft's console keeps all that was printed.
int __clear_screen(void) { return 0; }
int __windows_command(const char *command) { return fprintf(stderr, "sh: 1: %s: not found\n", command), 127 << 8; }
