// Descriptors: files, pipes and mappings. All files are in memory.

const int O_ACCMODE = 3;
const int O_NOCTTY = 0400;
const int O_TRUNC = 01000;
const int O_APPEND = 02000;
const int O_NONBLOCK = 04000;
const int O_NDELAY = 04000;
const int O_SYNC = 04010000;
const int O_CLOEXEC = 02000000;
const int SEEK_SET = 0;
const int SEEK_CUR = 1;
const int SEEK_END = 2;
const int PIPE_BUF = 4096;
const int S_IFMT = 0170000;
const int S_IFIFO = 0010000;
const int S_IFCHR = 0020000;
const int S_IFDIR = 0040000;
const int S_IFREG = 0100000;
const int S_IREAD = 0400;
const int S_IWRITE = 0200;
const int S_IXUSR = 0100;
const int S_IRWXG = 070;
const int S_IRGRP = 040;
const int S_IWGRP = 020;
const int S_IXGRP = 010;
const int S_IRWXO = 07;
const int S_IROTH = 04;
const int S_IWOTH = 02;
const int S_IXOTH = 01;
const int ACCESSPERMS = 0777;
const int DEFFILEMODE = 0666;
inline int S_ISREG(mode_t mode) { return (mode & S_IFMT) == S_IFREG; }
inline int S_ISDIR(mode_t mode) { return (mode & S_IFMT) == S_IFDIR; }
inline int S_ISFIFO(mode_t mode) { return (mode & S_IFMT) == S_IFIFO; }
inline int S_ISCHR(mode_t mode) { return (mode & S_IFMT) == S_IFCHR; }

// The requests of the system call file_control.
const int __GET_SIZE = 0;
const int __SET_SIZE = 1;
const int __GET_MODE = 2;
const int __GET_FLAGS = 3;
const int __SET_FLAGS = 4;
const int __MAP = 5;
const int __MEET = 6;

// Opening a FIFO waits for its other end.
int __open(const char *path, int flags, mode_t mode) {
  int file = __sys(open, __read_string(path, -1), flags, S_IFREG | (mode & 0755));
  if (file >= 0 && (__mentions(mkfifo) || __mentions(mknod))) {
    int met;
    do __begin_wait(), met = __sys(file_control, file, __MEET, 0);
    while (__must_repeat(met));
    if (met < 0) __sys(close, file), file = met;
  }
  return __checked(file);
}

inline int open(const char *path, int flags, mode_t mode) { return __open(path, flags, mode); }
inline int open__2(const char *path, int flags) { return __open(path, flags, 0644); }
inline int creat(const char *path, mode_t mode) { return __open(path, O_WRONLY | O_CREAT | O_TRUNC, mode); }
inline int close(int file) { return __checked(__sys(close, file)); }
inline int dup(int file) { return __checked(__sys(duplicate, file, -1)); }
inline int dup2(int file, int copy) { return __checked(copy < 0 ? -EBADF : __sys(duplicate, file, copy)); }

inline int pipe(int *ends) {
  long long both = __sys_pair(pipe, ends);
  if ((int) both >= 0) ends[0] = both, ends[1] = both >> 32;
  return (int) both < 0 ? __failure(EMFILE) : 0;
}

int pipe2(int *ends, int flags) {
  if (pipe(ends) < 0) return -1;
  __sys(file_control, ends[0], __SET_FLAGS, flags);
  return __sys(file_control, ends[1], __SET_FLAGS, flags);
}

ssize_t __read(int file, void *bytes, size_t size) {
  int count;
  do __begin_wait(), count = __sys(read_from, file, bytes, size);
  while (__must_repeat(count));
  if (__program(reads_console) && count == -ENOTTY) return __read_console(bytes, size);
  for (int at = 0; at < count; at++) *(int *) (bytes + at) = *(int *) (bytes + at);
  return __checked(count);
}

inline int __on_file(int result, int ofConsole) { return __checked(result == -ENOTTY ? ofConsole : result); }
off_t __seek(int file, off_t offset, int from) { return __on_file(__sys(seek, file, offset, from), -ESPIPE); }
inline off_t lseek(int file, off_t offset, int from) { return __seek(file, offset, from); }
int ftruncate(int file, off_t size) { return __on_file(__sys(file_control, file, __SET_SIZE, size), -EINVAL); }
int isatty(int file) { return __sys(file_control, file, __GET_FLAGS, 0) == -ENOTTY; }
int fsync(int file) { return __on_file(__sys(file_control, file, __GET_FLAGS, 0), -EINVAL) < 0 ? -1 : 0; }
inline int fdatasync(int file) { return fsync(file); }
inline void sync(void) {}

int __make(const char *path, mode_t mode) {
  int file = __checked(__sys(open, path, O_CREAT | O_EXCL | __ONLY_LOOK, mode & ~022));
  return file < 0 ? -1 : close(file);
}

inline int mkdir(const char *path, mode_t mode) { return __make(path, S_IFDIR | (mode & 0777)); }
inline int mkfifo(const char *path, mode_t mode) { return __make(path, S_IFIFO | (mode & 0777)); }
inline int mknod(const char *path, mode_t mode, int device) {
  return __make(path, mode & S_IFMT ? mode : mode | S_IFREG);
}
inline int rename(const char *path, const char *to) { return __checked(__sys(rename, path, to)); }
inline int remove(const char *path) { return rename(path, 0); }

int __is_folder(const char *path) {
  int file = __sys(open, path, __ONLY_LOOK, 0), mode = __sys(file_control, file, __GET_MODE, 0);
  __sys(close, file);
  return mode < 0 ? -1 : S_ISDIR(mode);
}

inline int unlink(const char *path) { return __mentions(mkdir) && __is_folder(path) > 0 ? __failure(EISDIR) : remove(path); }
inline int rmdir(const char *path) { return __is_folder(path) ? remove(path) : __failure(ENOTDIR); }

// The program owns every file, and may do anything to it.
typedef unsigned uid_t;
typedef unsigned gid_t;
inline uid_t getuid(void) { return 1000; }
inline uid_t geteuid(void) { return 1000; }
inline gid_t getgid(void) { return 1000; }
inline gid_t getegid(void) { return 1000; }
inline int chmod(const char *path, mode_t mode) { return access(path, F_OK); }
inline int fchmod(int file, mode_t mode) { return fsync(file); }
inline mode_t umask(mode_t mask) { return 022; }

struct stat { mode_t st_mode; unsigned st_nlink; uid_t st_uid; gid_t st_gid; off_t st_size; int st_blksize; };

int fstat(int file, struct stat *status) {
  int mode = __on_file(__sys(file_control, file, __GET_MODE, 0), S_IFCHR | 0620);
  if (mode < 0) return -1;
  status->st_mode = mode;
  status->st_nlink = 1;
  status->st_uid = status->st_gid = getuid();
  status->st_size = __mentions(st_size) && S_ISREG(mode) ? __sys(file_control, file, __GET_SIZE, 0) : 0;
  status->st_blksize = 4096;
  return 0;
}

// A file that is opened like this is neither read nor written, and is no end of a FIFO.
const int __ONLY_LOOK = 010000000;

int stat(const char *path, struct stat *status) {
  int file = __checked(__sys(open, path, __ONLY_LOOK, 0));
  if (file >= 0 && status) fstat(file, status);
  return file < 0 ? -1 : close(file);
}

inline int lstat(const char *path, struct stat *status) { return stat(path, status); }
const int F_OK = 0;
const int X_OK = 1;
const int W_OK = 2;
const int R_OK = 4;
inline int access(const char *path, int mode) { return stat(path, 0); }

// Locks. The kernel's modes are those of fcntl.
const int LOCK_SH = 1;
const int LOCK_EX = 2;
const int LOCK_NB = 4;
const int LOCK_UN = 8;
const int F_RDLCK = 0;
const int F_WRLCK = 1;
const int F_UNLCK = 2;
const int __ASK = 3;
const int __NO_WAIT = 8;
const int __OF_PROCESS = 16;

int __lock_file(int file, int how, off_t start, off_t length) {
  int error;
  do __begin_wait(), error = __sys(lock_file, file * 32 + how, start, length);
  while (__must_repeat(error));
  return __on_file(error, 0);
}

inline int flock(int file, int how) {
  return __lock_file(file, (how & LOCK_UN ? F_UNLCK : how & LOCK_EX ? F_WRLCK : F_RDLCK) + (how & LOCK_NB ? __NO_WAIT : 0), 0, 0);
}

struct flock { short l_type; short l_whence; off_t l_start; off_t l_len; pid_t l_pid; };

int __lock_range(int file, int how, int from, off_t start, off_t length) {
  if (from == SEEK_CUR) start += __sys(seek, file, 0, SEEK_CUR);
  if (from == SEEK_END) start += __sys(file_control, file, __GET_SIZE, 0);
  if (length < 0) start += length, length = -length;
  return __lock_file(file, how + __OF_PROCESS, start, length);
}

const int F_ULOCK = 0;
const int F_LOCK = 1;
const int F_TLOCK = 2;
const int F_TEST = 3;
int lockf(int file, int how, off_t length) {
  if (how == F_TEST) {
    int rival = __lock_range(file, __ASK + F_RDLCK, SEEK_CUR, 0, length);
    return rival > 0 ? __failure(EACCES) : rival;
  }
  return __lock_range(file, how == F_ULOCK ? F_UNLCK : how == F_LOCK ? F_WRLCK : F_WRLCK + __NO_WAIT, SEEK_CUR, 0, length);
}

const int F_GETFD = 1;
const int F_SETFD = 2;
const int F_GETFL = 3;
const int F_SETFL = 4;
const int F_GETLK = 5;
const int F_SETLK = 6;
const int F_SETLKW = 7;
const int FD_CLOEXEC = 1;

int __control(int file, int request, int value) {
  struct flock *lock = (struct flock *) value;
  if (request == F_GETLK) {
    int rival = __lock_range(file, __ASK + (lock->l_type == F_WRLCK), lock->l_whence, lock->l_start, lock->l_len);
    if (rival >= 0) lock->l_type = rival ? rival % 2 : F_UNLCK;
    if (rival > 0) lock->l_pid = __pid_of(rival / 2);
    return rival < 0 ? -1 : 0;
  }
  if (request == F_SETLK || request == F_SETLKW) {
    if (lock->l_type < F_RDLCK || lock->l_type > F_UNLCK) return __failure(EINVAL);
    int how = lock->l_type + (request == F_SETLK ? __NO_WAIT : 0);
    return __lock_range(file, how, lock->l_whence, lock->l_start, lock->l_len);
  }
  if (request < F_GETFD || request > F_SETFL) return __failure(EINVAL);
  int result = __sys(file_control, file, request == F_SETFL ? __SET_FLAGS : __GET_FLAGS, value);
  assert(result != -ENOTTY || request != F_SETFL || !(value & O_NONBLOCK), "Weft's console cannot be made non-blocking");
  result = __on_file(result, O_RDWR);
  return result < 0 || request == F_GETFL ? result : 0;
}

inline int fcntl(int file, int request, __auto_type value) { return __control(file, request, (int) value); }
inline int fcntl__2(int file, int request) { return __control(file, request, 0); }

void *__map_file(size_t size, int protection, int flags, int file, off_t offset) {
  int access = __on_file(__sys(file_control, file, __GET_FLAGS, 0), -ENODEV);
  if (access < 0) return MAP_FAILED;
  access &= O_ACCMODE;
  if (access == O_WRONLY || (access == O_RDONLY && flags & MAP_SHARED && protection & PROT_WRITE))
    return (void *) __failure(EACCES);
  if (offset % 4096) return (void *) __failure(EINVAL);
  if (!__mentions(ftruncate))
    assert(S_ISCHR(__sys(file_control, file, __GET_MODE, 0)) || __sys(file_control, file, __GET_SIZE, 0) > 0,
           "a file that is mapped is not empty: give it a size with ftruncate, or Linux stops the program with SIGBUS");
  int start = __checked(__sys(file_control, file, __MAP, offset + size));
  if (start < 0) return MAP_FAILED;
  if (flags & MAP_SHARED) return (void *) start + offset;
  void *copy = memcpy(malloc(size), (void *) start + offset, size);
  __sys(detach, start);
  return copy;
}

// As on Linux, an object of shared memory is a file in /dev/shm.
int __shared_file(const char *name, int flags, mode_t mode, int removes) {
  char path[270];
  while (*name == '/') name++;
  if (!*name || strchr(name, '/') || strlen(name) > 255) return __failure(EINVAL);
  sprintf(path, "/dev/shm/%s", name);
  return removes ? unlink(path) : open(path, flags, mode);
}

inline int shm_open(const char *name, int flags, mode_t mode) { return __shared_file(name, flags, mode, 0); }
inline int shm_unlink(const char *name) { return __shared_file(name, 0, 0, 1); }
const int MS_ASYNC = 1;
const int MS_SYNC = 4;
inline int msync(void *address, size_t size, int flags) { return 0; }
