// Threads, signals and time, in an order that no scheduler can change.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <threads.h>
#include <time.h>
#include <unistd.h>

#define SHOW(call) printf("%s: %d\n", #call, (int) (call))
#define FAILS(call) do { int result = (call); printf("%s: %d %d\n", #call, result, errno); } while (0)

pthread_mutex_t again = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP, checked, plain = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t never = PTHREAD_COND_INITIALIZER;
pthread_rwlock_t table = PTHREAD_RWLOCK_INITIALIZER;
pthread_key_t key;
sem_t nothing;
struct timespec past = {5, 0}, bad = {5, 1000000000};

void *in_thread(void *(*code)(void *)) {
  pthread_t thread;
  void *result;
  pthread_create(&thread, NULL, code, NULL);
  pthread_join(thread, &result);
  return result;
}

void *outsider(void *unused) {
  SHOW(pthread_mutex_trylock(&again));
  SHOW(pthread_mutex_unlock(&again));
  SHOW(pthread_mutex_timedlock(&again, &past));
  SHOW(pthread_mutex_timedlock(&again, &bad));
  SHOW(pthread_rwlock_timedwrlock(&table, &past));
  SHOW(pthread_cond_wait(&never, &checked));
  return unused;
}

void locks(void) {
  pthread_mutexattr_t kind;
  pthread_mutexattr_init(&kind);
  SHOW(pthread_mutexattr_settype(&kind, 99));
  pthread_mutexattr_settype(&kind, PTHREAD_MUTEX_ERRORCHECK);
  pthread_mutex_init(&checked, &kind);
  SHOW(pthread_mutex_unlock(&checked));
  SHOW(pthread_mutex_lock(&checked));
  SHOW(pthread_mutex_lock(&checked));
  SHOW(pthread_mutex_trylock(&checked));
  SHOW(pthread_cond_timedwait(&never, &checked, &past));
  SHOW(pthread_cond_timedwait(&never, &checked, &bad));
  SHOW(pthread_mutex_lock(&again) + pthread_mutex_trylock(&again));
  pthread_rwlock_rdlock(&table);
  in_thread(outsider);
  for (int round = 0; round < 3; round++) SHOW(pthread_mutex_unlock(&again));
  SHOW(pthread_mutex_timedlock(&plain, &bad));
  SHOW(pthread_mutex_timedlock(&plain, &past));
  FAILS(sem_timedwait(&nothing, &past));
  FAILS(sem_open("/weft-test-no-such", 0) == SEM_FAILED);
  FAILS(nanosleep(&bad, NULL));
}

void say(void *text) { puts(text); }

void *cancelled(void *unused) {
  pthread_setspecific(key, "destructor");
  pthread_cleanup_push(say, "outer");
  pthread_cleanup_push(say, "inner");
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
  pthread_cancel(pthread_self());
  pthread_testcancel();
  puts("still here");
  pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, NULL);
  sem_wait(&nothing);
  pthread_cleanup_pop(0);
  pthread_cleanup_pop(0);
  return unused;
}

void *successor(void *unused) { return pthread_getspecific(key); }
int doubled(void *number) { return 2 * *(int *) number; }

void endings(void) {
  pthread_key_create(&key, say);
  SHOW(in_thread(cancelled) == PTHREAD_CANCELED);
  SHOW(in_thread(successor) == NULL);
  thrd_t thread;
  int number = 21;
  SHOW(thrd_create(&thread, doubled, &number) == thrd_success);
  thrd_join(thread, &number);
  SHOW(number);
}

volatile sig_atomic_t seen;
void note(int number) { seen = seen * 100 + number; }
void in_child(void) { seen = 0; }

void signals(void) {
  sigset_t two, old;
  int number, status;
  SHOW(signal(SIGUSR1, note) == SIG_DFL && signal(SIGUSR1, note) == note);
  FAILS(signal(SIGKILL, note) == SIG_ERR);
  SHOW(({ raise(SIGUSR1); seen; }));
  sigemptyset(&two);
  sigaddset(&two, SIGUSR1);
  sigaddset(&two, SIGUSR2);
  sigprocmask(SIG_BLOCK, &two, &old);
  kill(getpid(), SIGUSR2);
  sigwait(&two, &number);
  raise(SIGUSR1);
  raise(SIGUSR1);
  sigpending(&two);
  printf("%d %d %d\n", number, seen, sigismember(&two, SIGUSR1));
  FAILS(sigsuspend(&old));
  SHOW(seen);
  SHOW(alarm(1000));
  SHOW(alarm(0) > 990);
  struct sigaction interrupting = {.sa_handler = note};
  sigaction(SIGALRM, &interrupting, NULL);
  ualarm(400000, 400000);
  FAILS(sem_wait(&nothing));
  SHOW(sleep(500) > 490);
  alarm(0);
  fflush(stdout);
  pthread_atfork(NULL, NULL, in_child);
  pid_t child = fork();
  if (child == 0) raise(seen ? SIGINT : SIGTERM);
  waitpid(child, &status, 0);
  printf("%d %d\n", WIFSIGNALED(status), WTERMSIG(status));
  FAILS(kill(child, 0));
}

void dates(void) {
  struct tm date = {.tm_year = 124, .tm_mon = 13, .tm_mday = 30, .tm_hour = -1};
  SHOW(timegm(&date));
  time_t before = -86401;
  printf("%s", asctime(gmtime(&before)));
  clock_t start = clock();
  usleep(50000);
  SHOW(clock() - start < CLOCKS_PER_SEC);
}

void farewell(void) { puts("the last thread exits"); }

int main(void) {
  sem_init(&nothing, 0, 0);
  locks();
  endings();
  signals();
  dates();
  atexit(farewell);
  pthread_exit(NULL);
}
