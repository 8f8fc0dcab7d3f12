#include <signal.h>
#include "ring.h"

int total = 100;
static void on_signal(int number) { puts("the master's handler"); }
static void farewell(void) { printf("the master leaves after %d call\n", calls); }

int main(void) {
  attach();
  int set = change(EMPTY, 1), status;
  signal(SIGUSR1, on_signal);
  atexit(farewell);
  char *words[] = {"consumer", "-n", "3", NULL}, *environment[] = {"ROLE=adder", NULL};
  pid_t producer = fork();
  if (producer == 0) execl("./producer", "producer", "3", NULL);
  pid_t consumer = fork();
  if (consumer == 0) execve(CONSUMER, words, environment);
  waitpid(producer, &status, 0);
  int signalled = WTERMSIG(status);
  waitpid(consumer, &status, 0);
  printf("signal %d, status %d, total %d\n", signalled, WEXITSTATUS(status), total);
  semctl(set, 0, IPC_RMID);
  shmctl(shmget(ftok(".", 'm'), sizeof(int), 0), IPC_RMID, NULL);
}
