#include <errno.h>
#include <fcntl.h>
#include <mqueue.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/msg.h>
#include <sys/sem.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#define SHOW(call) do { int result = (call); result < 0 ? printf("%s: %m\n", #call) : printf("%s: %d\n", #call, result); } while (0)

union semun { int val; struct semid_ds *buf; unsigned short *array; };
struct note { long type; char text[8]; };

static void semaphores(void) {
  int set = semget(IPC_PRIVATE, 3, 0600);
  unsigned short values[] = {2, 0, 1};
  union semun argument = {.array = values};
  semctl(set, 0, SETALL, argument);
  struct sembuf both[] = {{0, -1, IPC_NOWAIT}, {1, -1, IPC_NOWAIT}}, beyond = {3, 1, 0}, zero = {2, 0, 0};
  struct sembuf borrow = {0, -2, SEM_UNDO}, take = {2, -1, 0}, huge = {0, 32767, 0};
  SHOW(semop(set, both, 2));
  SHOW(semctl(set, 0, GETVAL));
  SHOW(semop(set, &beyond, 1));
  SHOW(semop(set, &huge, 1));
  SHOW(semctl(set, 1, SETVAL, -1));
  if (fork() == 0) semop(set, &zero, 1), semop(set, &borrow, 1), exit(semctl(set, 0, GETVAL) + 5);
  while (semctl(set, 2, GETZCNT) == 0) usleep(1000);
  semop(set, &take, 1);
  int status;
  wait(&status);
  semctl(set, 0, GETALL, values);
  printf("%d: %d %d %d\n", WEXITSTATUS(status), values[0], values[1], values[2]);
  if (fork() == 0) { SHOW(semop(set, &take, 1)); exit(0); }
  while (semctl(set, 2, GETNCNT) == 0) usleep(1000);
  semctl(set, 0, IPC_RMID);
  wait(NULL);
  SHOW(semop(set, &take, 1));
}

static void memory(void) {
  key_t key = ftok(".", 'w');
  SHOW(shmget(key, 8, 0600));
  int id = shmget(key, 100, IPC_CREAT | 0600);
  SHOW(shmget(key, 100, IPC_CREAT | IPC_EXCL | 0600));
  SHOW(shmget(key, 5000, 0600));
  if (fork() == 0) strcpy(shmat(shmget(key, 0, 0), NULL, 0), "left"), exit(0);
  wait(NULL);
  char *text = shmat(id, NULL, 0);
  struct shmid_ds status;
  shmctl(id, IPC_STAT, &status);
  shmctl(id, IPC_RMID, NULL);
  printf("%s %d %d\n", text, (int) status.shm_segsz, (int) status.shm_nattch);
  SHOW(shmdt(text));
  SHOW(shmdt(text));
}

static void messages(void) {
  int queue = msgget(IPC_PRIVATE, 0600);
  struct note notes[] = {{3, "three"}, {2, "two"}, {1, "one"}, {2, "again"}, {0, ""}}, got;
  for (int n = 0; n < 5; n++) SHOW(msgsnd(queue, &notes[n], strlen(notes[n].text) + 1, 0));
  SHOW(msgrcv(queue, &got, 2, 0, 0));
  SHOW(msgrcv(queue, &got, 8, 7, IPC_NOWAIT));
  long types[] = {-2, 2, 0, 0};
  for (int n = 0; n < 4; n++) {
    int length = msgrcv(queue, &got, sizeof got.text, types[n], 0);
    printf("%d %ld %s\n", length, got.type, got.text);
  }
  SHOW(msgctl(queue, IPC_RMID, NULL));

  struct mq_attr sizes = {.mq_maxmsg = 2, .mq_msgsize = 8};
  mqd_t posix = mq_open("/weft-test", O_CREAT | O_RDWR | O_NONBLOCK, 0600, &sizes);
  unsigned priority;
  mq_unlink("/weft-test");
  mq_send(posix, "low", 4, 1);
  mq_send(posix, "high", 5, 9);
  SHOW(mq_send(posix, "full", 5, 0));
  SHOW(mq_receive(posix, got.text, 4, NULL));
  while (mq_receive(posix, got.text, 8, &priority) > 0) printf("%s %u\n", got.text, priority);
}

int main(void) {
  semaphores();
  memory();
  messages();
}
