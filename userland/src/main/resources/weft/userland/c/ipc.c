// System V's semaphores, shared memory and message queues, and POSIX's message queues.

const key_t IPC_PRIVATE = 0;
const int IPC_CREAT = 01000;
const int IPC_EXCL = 02000;
const int IPC_NOWAIT = 04000;
const int IPC_RMID = 0;
const int IPC_SET = 1;
const int IPC_STAT = 2;
struct ipc_perm { uid_t uid; gid_t gid; uid_t cuid; gid_t cgid; mode_t mode; };

// The kinds of the system call ipc_get, and the requests of ipc_control.
const int __SEMAPHORES = 0;
const int __MEMORY = 1;
const int __MESSAGES = 2;
const int __POSIX_MESSAGES = 3;
const int __REMOVE = 0;
const int __FORGET_KEY = 1;
const int __SIZE = 2;
const int __NOTE = 3;
const int __VALUE = 4;
const int __SET_VALUE = 5;
const int __ALL_VALUES = 6;
const int __SET_ALL_VALUES = 7;
const int __WAITERS = 8;
const int __ATTACH = 9;
const int __USE = 10;

inline int __ipc_get(int kind, key_t key, int size, int flags) {
  return __checked(__sys(ipc_get, kind + (flags & (IPC_CREAT | IPC_EXCL)), key, size));
}
inline int __ipc(int id, int kind, int request, int value) {
  return __checked(__sys(ipc_control, id, request + 16 * kind, value));
}
inline int __ipc_remove(int id, int kind) { return __ipc(id, kind, __REMOVE, __mentions(EIDRM) || __mentions(EINVAL)); }

// Like __must_repeat. But no flag restarts one of these calls once a signal has ended its wait.
inline int __must_begin_again(int &result, int cancels) {
  int cut = __cut_short();
  if (cut && cancels) __interrupted(cut);
  if (cut) __take_signals(), result = -EINTR;
  return cut == 3;
}

void __describe_owner(struct ipc_perm *owner) {
  owner->uid = owner->cuid = owner->gid = owner->cgid = getuid();
  owner->mode = 0666;
}

// The key comes from the path's letters, whether or not there is such a file.
key_t ftok(const char *path, int project) {
  unsigned hash = 0;
  while (path[0] == '.' && path[1] == '/' && path[2]) path += 2;
  for (; *path; path++) hash = hash * 31 + (unsigned char) *path;
  return (hash % 0xfffffd + 1) | (unsigned) project << 24;
}

const int SEM_UNDO = 0x1000;
const int SEM_R = 0400;
const int SEM_A = 0200;
const int GETVAL = 12;
const int GETALL = 13;
const int GETNCNT = 14;
const int GETZCNT = 15;
const int SETVAL = 16;
const int SETALL = 17;
struct sembuf { unsigned short sem_num; short sem_op; short sem_flg; };
struct semid_ds { struct ipc_perm sem_perm; unsigned long sem_nsems; };
union semun { int val; struct semid_ds *buf; unsigned short *array; };
struct seminfo { int semmsl, semopm, semvmx; };

inline int semget(key_t key, int count, int flags) { return __ipc_get(__SEMAPHORES, key, count, flags); }

int __operate(int id, struct sembuf *operations, size_t count) {
  // The kernel reads them in one step, where no race with another thread could show.
  for (size_t at = 0; __program(has_threads) && at < count && at < 500; at++) {
    int sum = operations[at].sem_num + operations[at].sem_op;
  }
  int error;
  do __begin_lock(), error = __sys(sem_apply, id, operations, count);
  while (__must_begin_again(error, 0));
  return __checked(error);
}

inline int semop(int id, struct sembuf *operations, size_t count) { return __operate(id, operations, count); }

int __control_semaphores(int id, int member, int command, int value) {
  int which = member < 0 || member > 32767 ? -64 : 64 * member;
  switch (command) {
    case IPC_RMID: return __ipc_remove(id, __SEMAPHORES);
    case GETVAL: return __ipc(id, __SEMAPHORES, which + __VALUE, 0);
    case SETVAL: return __ipc(id, __SEMAPHORES, which + __SET_VALUE, value);
    case GETALL: return __ipc(id, __SEMAPHORES, __ALL_VALUES, value);
    case SETALL: return __ipc(id, __SEMAPHORES, __SET_ALL_VALUES, value);
    case GETNCNT: case GETZCNT: return __ipc(id, __SEMAPHORES, which + __WAITERS, command == GETZCNT);
    case IPC_STAT: case IPC_SET: break;
    default: return __failure(EINVAL);
  }
  int count = __ipc(id, __SEMAPHORES, __SIZE, 0);
  struct semid_ds *status = (struct semid_ds *) value;
  if (count > 0 && command == IPC_STAT) __describe_owner(&status->sem_perm), status->sem_nsems = count;
  return count < 0 ? -1 : 0;
}

// The last argument is a number, a pointer, or the program's own union of them. Programs
// often pass an unset one with a command that ignores it.
inline int semctl(int id, int member, int command, __auto_type value) {
  return __control_semaphores(id, member, command,
      command == IPC_RMID || (command >= GETVAL && command <= GETZCNT && command != GETALL) ? 0 : __first_word(value));
}
inline int semctl__3(int id, int member, int command) { return __control_semaphores(id, member, command, 0); }

const int SHM_R = 0400;
const int SHM_W = 0200;
const int SHM_RDONLY = 010000;
const int SHM_RND = 020000;
typedef unsigned long shmatt_t;
struct shmid_ds { struct ipc_perm shm_perm; size_t shm_segsz; shmatt_t shm_nattch; };

inline int shmget(key_t key, size_t size, int flags) { return __ipc_get(__MEMORY, key, size, flags); }
inline void *shmat(int id, const void *address, int flags) {
  return (void *) (address ? __failure(EINVAL) : __ipc(id, __MEMORY, __ATTACH, 0));
}
inline int shmdt(const void *address) { return __checked(__sys(detach, address)); }

int shmctl(int id, int command, struct shmid_ds *status) {
  if (command == IPC_RMID) return __ipc(id, __MEMORY, __REMOVE, 0);
  int size = command == IPC_STAT || command == IPC_SET ? __ipc(id, __MEMORY, __SIZE, 0) : __failure(EINVAL);
  if (size > 0 && command == IPC_STAT) {
    __describe_owner(&status->shm_perm);
    status->shm_segsz = size;
    status->shm_nattch = __ipc(id, __MEMORY, __USE, 0);
  }
  return size < 0 ? -1 : 0;
}

const int MSG_NOERROR = 010000;
const int MSG_EXCEPT = 020000;
const int __LONGEST_MESSAGE = 8192;
typedef unsigned long msgqnum_t;
typedef unsigned long msglen_t;
struct msqid_ds { struct ipc_perm msg_perm; unsigned long msg_cbytes; msgqnum_t msg_qnum; msglen_t msg_qbytes; };

inline int msgget(key_t key, int flags) { return __ipc_get(__MESSAGES, key, 0, flags); }

inline int __request(int id, size_t size, int flags) {
  return (id < 0 || id > 8191 ? 0 : id) + 8192 * (!!(flags & IPC_NOWAIT) + 2 * !!(flags & MSG_EXCEPT) + 4 * !!(flags & MSG_NOERROR))
      + 65536 * (size > __LONGEST_MESSAGE ? __LONGEST_MESSAGE : size);
}

int __send(int id, const void *text, size_t size, long type, int flags) {
  if (size > __LONGEST_MESSAGE || type < 1) return __failure(EINVAL);
  __read_words(text, size);
  int error;
  do __begin_wait(), error = __sys(message_send, __request(id, size, flags), text, type);
  while (__must_begin_again(error, 1));
  return __checked(error);
}

// Gives the length or minus an errno in the low word, and the type in the high one.
long long __receive(int id, void *text, size_t size, long type, int flags) {
  long long got;
  int length;
  do __begin_wait(), got = __sys_pair(message_receive, __request(id, size, flags), text, type), length = got;
  while (__must_begin_again(length, 1));
  for (int at = 0; at < length; at++) *(int *) (text + at) = *(int *) (text + at);
  return length < 0 ? length : got;
}

ssize_t __receive_typed(int id, long *message, size_t size, long type, int flags) {
  long long got = __receive(id, message + 1, size, type, flags);
  if ((int) got >= 0) *message = got >> 32;
  return (int) got == -EAGAIN ? __failure(ENOMSG) : __checked((int) got);
}

// Many programs give the size of the whole message, with its type. Linux then copies a few bytes
// from beyond it, which seldom does harm. Here those bytes are left out.
inline size_t __text_size(__auto_type message, size_t size) {
  return size == sizeof *message && size > sizeof(long) ? size - sizeof(long) : size;
}
inline int msgsnd(int id, __auto_type message, size_t size, int flags) {
  return __send(id, (long *) message + 1, __text_size(message, size), *(long *) message, flags);
}
inline ssize_t msgrcv(int id, __auto_type message, size_t size, long type, int flags) {
  int wanted = __text_size(message, size), length = __receive_typed(id, (long *) message, wanted, type, flags);
  return length == wanted ? size : length;
}

int msgctl(int id, int command, struct msqid_ds *status) {
  if (command == IPC_RMID) return __ipc_remove(id, __MESSAGES);
  int count = command == IPC_STAT || command == IPC_SET ? __ipc(id, __MESSAGES, __SIZE, 0) : __failure(EINVAL);
  if (count < 0) return -1;
  if (command == IPC_SET) {
    assert(status->msg_qbytes == 16384, "a message queue keeps its size: Weft cannot change msg_qbytes");
    return 0;
  }
  __describe_owner(&status->msg_perm);
  status->msg_qnum = count;
  status->msg_cbytes = __ipc(id, __MESSAGES, __USE, 0);
  status->msg_qbytes = 16384;
  return 0;
}

// A descriptor of a POSIX queue is its id, + 8192 * the flags that it was opened with. The queue's
// note is its longest message, and a high priority is a low type.
typedef int mqd_t;
const int MQ_PRIO_MAX = 32768;
struct mq_attr { long mq_flags; long mq_maxmsg; long mq_msgsize; long mq_curmsgs; };

inline int __longest(mqd_t queue) { return __sys(ipc_control, queue % 8192, __NOTE + 16 * __POSIX_MESSAGES, 0); }
inline int __waiting(mqd_t queue) { return queue / 8192 & O_NONBLOCK ? IPC_NOWAIT : 0; }

mqd_t __open_queue(const char *name, int flags, const struct mq_attr *sizes) {
  if (!(flags & O_CREAT)) sizes = 0;
  int most = sizes ? sizes->mq_maxmsg : 10, longest = sizes ? sizes->mq_msgsize : __LONGEST_MESSAGE;
  if (*name != '/' || most < 1 || most > 10 || longest < 1 || longest > __LONGEST_MESSAGE) return __failure(EINVAL);
  int how = (flags & O_CREAT ? IPC_CREAT : 0) | (flags & O_EXCL ? IPC_EXCL : 0);
  int id = __ipc_get(__POSIX_MESSAGES, ftok(name, 0), most + 65536 * longest, how);
  return id < 0 ? -1 : id + 8192 * (flags & (O_ACCMODE | O_NONBLOCK));
}

inline mqd_t mq_open(const char *name, int flags, mode_t mode, const struct mq_attr *sizes) {
  return __open_queue(name, flags, sizes);
}
inline mqd_t mq_open__2(const char *name, int flags) { return __open_queue(name, flags, 0); }
inline int mq_close(mqd_t queue) { return queue > 0 ? 0 : __failure(EBADF); }

int mq_unlink(const char *name) {
  int id = __ipc_get(__POSIX_MESSAGES, ftok(name, 0), 0, 0);
  return id < 0 ? -1 : __ipc(id, __POSIX_MESSAGES, __FORGET_KEY, 0);
}

int mq_send(mqd_t queue, const char *text, size_t size, unsigned priority) {
  int longest = __longest(queue);
  if (longest < 0 || (queue / 8192 & O_ACCMODE) == O_RDONLY) return __failure(EBADF);
  if (size > longest || priority >= MQ_PRIO_MAX) return __failure(size > longest ? EMSGSIZE : EINVAL);
  return __send(queue % 8192, text, size, MQ_PRIO_MAX - priority, __waiting(queue));
}

ssize_t mq_receive(mqd_t queue, char *text, size_t size, unsigned *priority) {
  int longest = __longest(queue);
  if (longest < 0 || (queue / 8192 & O_ACCMODE) == O_WRONLY) return __failure(EBADF);
  if (size < longest) return __failure(EMSGSIZE);
  long long got = __receive(queue % 8192, text, size, -MQ_PRIO_MAX, __waiting(queue));
  if ((int) got >= 0 && priority) *priority = MQ_PRIO_MAX - (got >> 32);
  return __checked((int) got);
}

int mq_getattr(mqd_t queue, struct mq_attr *sizes) {
  int longest = __longest(queue);
  if (longest < 0) return __failure(EBADF);
  sizes->mq_flags = queue / 8192 & O_NONBLOCK;
  sizes->mq_msgsize = longest;
  sizes->mq_maxmsg = __ipc(queue % 8192, __POSIX_MESSAGES, __USE, 1);
  sizes->mq_curmsgs = __ipc(queue % 8192, __POSIX_MESSAGES, __SIZE, 0);
  return 0;
}
