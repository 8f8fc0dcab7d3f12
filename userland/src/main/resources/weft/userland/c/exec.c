// exec, for a program that has companions. They are in the same executable, and each one's globals
// are untouched until it starts. So exec undoes what Linux would lose, and calls the other main.

char __has_run[256];

// What was not flushed to a file or a pipe is lost: it goes to /dev/null.
void __drop_unflushed(void) {
  int nowhere = __sys(open, "/dev/null", O_WRONLY, 0);
  for (int file = __program(redirects) ? 1 : 3; file < (__program(opens_streams) ? 32 : 2); file++) {
    int kept = file == nowhere || file == STDERR_FILENO ? -1 : __sys(duplicate, file, -1);
    if (kept < 0) continue;
    __sys(duplicate, nowhere, file);
    __sys(flush, file, __AS_BEFORE);
    __sys(duplicate, kept, file);
    __sys(close, kept);
  }
  __sys(close, nowhere);
}

int __execute(const char *path, int searches, char **arguments, char **environment) {
  const char *entry = __companions();
  while (*entry && strcmp(entry + 1, path) != 0) entry += strlen(entry) + 1;
  int number = (unsigned char) *entry, count = 0;
  if (!number || (searches && !strchr(path, '/')))
    __sys(misuse, "execs a program that Weft cannot start: it starts only \"./NAME\" for a NAME.c that lies beside the program and is named in its text");
  if (__has_run[number]++) __sys(misuse, "execs a program that this process or a parent of it has already exec'd, which Weft cannot do");
  if (__program(has_threads) && __threaded_process == __sys(getpid))
    __sys(misuse, "calls exec in a process that has created threads, which Weft cannot do");

  while (arguments && arguments[count]) count++;
  char **argv = calloc(count + 1, sizeof *argv);
  for (int at = 0; at < count; at++) argv[at] = strdup(arguments[at]);
  if ((__calls(execle) || __calls(execve)) && environment != environ) {
    for (int at = 0; at < 64; at++) __environment[at] = environment && *environment ? *environment++ : 0;
  }
  __forget_handlers();
  __forget_input();
  if (__program(redirects) || __program(opens_streams)) __drop_unflushed();
  if (__sys(file_control, STDOUT_FILENO, __GET_FLAGS, 0) != -EBADF) __start_buffering();
  if (__calls(atexit)) {
    while (__exit_handler_count > 0) if (--__exit_handler_count < 32) __exit_handlers[__exit_handler_count] = 0;
  }
  if (__calls(getopt) || __calls(getopt_long)) optind = opterr = 1, __letters = 0, __operands = __moved = 0;
  exit(__call_main(number, count, argv));
}

inline char **__same_environment(void) { return __calls(execle) || __calls(execve) ? environ : 0; }
inline int execv(const char *path, void *arguments) { return __execute(path, 0, arguments, __same_environment()); }
inline int execvp(const char *path, void *arguments) { return __execute(path, 1, arguments, __same_environment()); }
inline int execve(const char *path, void *arguments, void *environment) { return __execute(path, 0, arguments, environment); }
int execl(const char *path, ...) { return execv(path, __extra_arguments); }
int execlp(const char *path, ...) { return execvp(path, __extra_arguments); }

int execle(const char *path, ...) {
  char **end = (char **) __extra_arguments;
  while (*end) end++;
  return execve(path, __extra_arguments, end[1]);
}
