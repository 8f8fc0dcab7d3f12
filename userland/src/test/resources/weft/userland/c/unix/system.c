#define _GNU_SOURCE
#include <errno.h>
#include <inttypes.h>
#include <linux/limits.h>
#include <pwd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

int main(void) {
  struct passwd *user = getpwuid(getuid());
  printf("%d %d\n", strcmp(user->pw_dir, getenv("HOME")), getpwnam("no such user") == NULL);
  id_t id = syscall(SYS_gettid);
  u_int same = id == gettid();
  uint_least16_t most = UINT16_MAX;
  printf("%u %" PRIu16 " %" PRIdMAX " %d\n", same, most, strtoimax("-12", NULL, 10), MIN(PATH_MAX, 5000));
  printf("%s, %s, %s\n", strsignal(1), strsignal(SIGUSR2), strsignal(31));
  struct rusage usage;
  void *block;
  printf("%d %d\n", getrusage(RUSAGE_SELF, &usage), posix_memalign(&block, 64, 8));
  printf("%d\n", (int) TEMP_FAILURE_RETRY(usleep(1)));
}
