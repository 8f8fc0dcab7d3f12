#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static void first(void) { printf("first "); }
static void second(void) { printf("second "); }

static void report(void) {
  int status;
  wait(&status);
  printf("| exited %d with %d, signal %d\n", WIFEXITED(status), WEXITSTATUS(status), WIFSIGNALED(status) ? WTERMSIG(status) : 0);
}

int main(void) {
  int ends[2], status;
  char byte;
  pid_t self = getpid(), child;
  printf("twice ");
  if (fork() == 0) exit(139);
  report();
  if (fork() == 0) printf("lost"), _exit(-1);
  report();
  if (fork() == 0) atexit(second), atexit(first), exit(256 + (getppid() == self));
  report();
  printf("later ");
  fprintf(stderr, "sooner ");
  write(1, "raw ", 4);
  printf("%d\n", getppid() > 1 && getppid() != self);

  pipe(ends);
  if ((child = fork()) == 0) read(ends[0], &byte, 1), exit(3);
  printf("%d ", waitpid(child, &status, WNOHANG));
  write(ends[1], "x", 1);
  while (waitpid(-1, &status, WNOHANG) == 0) usleep(1000);
  printf("%d ", WEXITSTATUS(status));
  printf("%d ", waitpid(child, &status, WNOHANG));
  printf("%d\n", errno == ECHILD);

  setbuf(stdout, NULL);
  printf("once ");
  if (fork() == 0) exit(0);
  report();
  FILE *log = fopen("log", "w+");
  fputs("x", log);
  if (fork() == 0) exit(0);
  report();
  rewind(log);
  for (int c; (c = getc(log)) != EOF;) putchar(c);
  puts("");
}
