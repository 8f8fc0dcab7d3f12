#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define SHOW(call) do { int result = (call); printf("%s: %s\n", #call, result < 0 ? strerror(errno) : "ok"); } while (0)

int main(void) {
  char text[32] = "";
  int ends[2], number = 123456, status;
  int file = open("data", O_RDWR | O_CREAT, 0600);
  write(file, "ab\0cd", 5);
  if (fork() == 0) write(file, "child", 5), exit(0);
  wait(NULL);
  printf("%d ", (int) lseek(file, 0, SEEK_CUR));
  lseek(file, 3, SEEK_SET);
  printf("%d %s\n", (int) read(dup(file), text, 31), text);
  SHOW(open("data", O_CREAT | O_EXCL, 0600));
  SHOW(write(open("data", O_RDONLY), "x", 1));
  SHOW(read(77, text, 1));
  SHOW(close(77));
  SHOW(open(".", O_WRONLY));
  mkdir("folder", 0700);
  SHOW(unlink("folder"));
  SHOW(rmdir("data"));
  SHOW(rmdir("folder"));
  SHOW(access("data", R_OK));
  SHOW(write(open("/dev/null", O_WRONLY), "x", 1));

  int other = open("data", O_RDWR);
  SHOW(flock(file, LOCK_EX));
  SHOW(flock(other, LOCK_SH | LOCK_NB));
  SHOW(flock(file, LOCK_SH));
  SHOW(flock(other, LOCK_SH | LOCK_NB));
  struct flock range = {.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = 2, .l_len = 2};
  SHOW(fcntl(file, F_SETLK, &range));
  if (fork() == 0) {
    SHOW(fcntl(file, F_SETLK, &range));
    struct flock asked = range;
    fcntl(file, F_GETLK, &asked);
    printf("%d %d\n", asked.l_type == F_WRLCK, asked.l_pid == getppid());
    range.l_start = 4;
    SHOW(fcntl(file, F_SETLKW, &range));
    exit(0);
  }
  wait(NULL);

  ftruncate(file, 64);
  char *view = mmap(NULL, 64, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (fork() == 0) view[2] = '-', exit(0);
  wait(NULL);
  lseek(file, 0, SEEK_SET);
  write(file, "A", 1);
  read(file, text, 11);
  printf("%s %s\n", view, text);
  munmap(view, 64);
  SHOW(unlink("data"));
  SHOW(shm_open("/weft-test-none", O_RDWR, 0));

  pipe(ends);
  SHOW(lseek(ends[0], 0, SEEK_SET));
  fcntl(ends[0], F_SETFL, fcntl(ends[0], F_GETFL) | O_NONBLOCK);
  SHOW(read(ends[0], text, 1));
  fcntl(ends[0], F_SETFL, 0);
  if (fork() == 0) {
    write(ends[1], &number, sizeof number);
    dup2(ends[1], STDOUT_FILENO);
    printf("through the pipe\n");
    exit(0);
  }
  close(ends[1]);
  number = 0;
  read(ends[0], &number, sizeof number);
  FILE *stream = fdopen(ends[0], "r");
  while (fgets(text, sizeof text, stream)) printf("%d %s", number, text);
  wait(NULL);

  pipe(ends);
  close(ends[0]);
  if (fork() == 0) write(ends[1], "x", 1), exit(0);
  wait(&status);
  printf("signal %d\n", WIFSIGNALED(status) ? WTERMSIG(status) : 0);

  SHOW(mkfifo("fifo", 0666));
  SHOW(open("fifo", O_WRONLY | O_NONBLOCK));
  if (fork() == 0) write(open("fifo", O_WRONLY), "named", 6), exit(0);
  read(open("fifo", O_RDONLY), text, sizeof text);
  puts(text);
  wait(NULL);
}
