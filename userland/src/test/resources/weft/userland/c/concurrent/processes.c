// ends: 20 0 7 0 -1
#include <semaphore.h>
#include <sys/mman.h>

pthread_mutex_t copied = PTHREAD_MUTEX_INITIALIZER;
sem_t own;

int main(void) {
  struct { sem_t lock; int count; } *shared =
      mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  sem_t *named = sem_open("/turn", O_CREAT | O_EXCL, 0600, 0);
  assert(sem_open("/turn", 0) == named && sem_open("/other", 0) == SEM_FAILED);
  sem_unlink("/turn");
  sem_init(&shared->lock, 1, 1);
  sem_init(&own, 1, 0);
  int private = 0, status, value;
  pid_t child = fork();
  pthread_mutex_lock(&copied);
  for (int round = 0; round < 10; round++) {
    sem_wait(&shared->lock);
    shared->count++;
    sem_post(&shared->lock);
  }
  if (child == 0) {
    private = 1;
    sem_post(&own);
    sem_post(named);
    exit(7);
  }
  sem_wait(named);
  assert(wait(&status) == child && WIFEXITED(status));
  sem_getvalue(&own, &value);
  printf("%d %d %d %d %d", shared->count, private, WEXITSTATUS(status), value, wait(NULL));
}
