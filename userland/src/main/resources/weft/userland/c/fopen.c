// Opening streams, and moving about in them.

const int FILENAME_MAX = 4096;
const int FOPEN_MAX = 16;

int __flags_of(const char *mode) {
  int flags = *mode == 'r' ? O_RDONLY : O_WRONLY | O_CREAT | (*mode == 'a' ? O_APPEND : O_TRUNC);
  if (!*mode || !strchr("rwa", *mode)) return __failure(EINVAL);
  if (strchr(mode, '+')) flags = (flags & ~O_ACCMODE) | O_RDWR;
  return strchr(mode, 'x') ? flags | O_EXCL : flags;
}

FILE *fopen(const char *path, const char *mode) {
  int flags = path ? __flags_of(mode) : __failure(EFAULT);
  int file = flags < 0 ? -1 : open(path, flags, 0666);
  if (__mentions(ftell) && file >= 0 && (flags & (O_APPEND | O_RDWR)) == O_APPEND) __sys(seek, file, 0, SEEK_END);
  return (FILE *) (file + 1);
}

FILE *fdopen(int file, const char *mode) {
  int wanted = __flags_of(mode), given = wanted < 0 ? -1 : fcntl(file, F_GETFL);
  if (given < 0) return 0;
  if ((given & O_ACCMODE) != O_RDWR && (given & O_ACCMODE) != (wanted & O_ACCMODE)) return __failure(EINVAL), NULL;
  if (wanted & O_APPEND) fcntl(file, F_SETFL, given | O_APPEND);
  __unread((FILE *) (file + 1), 1);
  return (FILE *) (file + 1);
}

int fclose(FILE *stream) {
  int error = __written(__sys(flush, fileno(stream), __AS_SUITS));
  return __close_stream(stream) < 0 || error < 0 ? EOF : 0;
}

FILE *freopen(const char *path, const char *mode, FILE *stream) {
  if (!path) return stream;
  fclose(stream);
  int file = fileno(fopen(path, mode));
  if (file >= 0 && file != fileno(stream)) dup2(file, fileno(stream)), close(file);
  return file < 0 ? 0 : stream;
}

int mkstemp(char *path) {
  int length = strlen(path);
  if (length < 6 || strcmp(path + length - 6, "XXXXXX") != 0) return __failure(EINVAL);
  for (int number = 0;; number++) {
    sprintf(path + length - 6, "%06d", number);
    int file = __sys(open, path, O_RDWR | O_CREAT | O_EXCL, S_IFREG | 0600);
    if (file != -EEXIST) return __checked(file);
  }
}

FILE *tmpfile(void) {
  char path[] = "/tmp/tmpXXXXXX";
  int file = mkstemp(path);
  if (file >= 0) unlink(path);
  return (FILE *) (file + 1);
}

int fseek(FILE *stream, long offset, int from) {
  if (__written(__sys(flush, fileno(stream), __AS_BEFORE)) < 0) return -1;
  if (lseek(fileno(stream), from == SEEK_CUR ? offset - __unread(stream, 0) : offset, from) < 0) return -1;
  __unread(stream, 1);
  return 0;
}

long ftell(FILE *stream) {
  __sys(flush, fileno(stream), __AS_BEFORE);
  off_t position = lseek(fileno(stream), 0, SEEK_CUR);
  return position < 0 ? -1 : position - __unread(stream, 0);
}

inline void rewind(FILE *stream) { fseek(stream, 0, SEEK_SET); }
inline int fseeko(FILE *stream, off_t offset, int from) { return fseek(stream, offset, from); }
inline off_t ftello(FILE *stream) { return ftell(stream); }
typedef long fpos_t;
inline int fgetpos(FILE *stream, fpos_t *position) { return (*position = ftell(stream)) < 0 ? -1 : 0; }
inline int fsetpos(FILE *stream, const fpos_t *position) { return fseek(stream, *position, SEEK_SET); }
