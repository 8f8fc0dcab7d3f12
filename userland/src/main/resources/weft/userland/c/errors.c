// The values of errno that types.c does not have, and their messages. Both are those of Linux.

const int ESRCH = 3;
const int EIO = 5;
const int ENXIO = 6;
const int E2BIG = 7;
const int ENOEXEC = 8;
const int EACCES = 13;
const int EFAULT = 14;
const int ENOTBLK = 15;
const int EXDEV = 18;
const int ENODEV = 19;
const int ENOTDIR = 20;
const int EISDIR = 21;
const int ENFILE = 23;
const int EMFILE = 24;
const int ENOTTY = 25;
const int ETXTBSY = 26;
const int EFBIG = 27;
const int ENOSPC = 28;
const int ESPIPE = 29;
const int EROFS = 30;
const int EMLINK = 31;
const int ENAMETOOLONG = 36;
const int ENOLCK = 37;
const int ENOSYS = 38;
const int ENOTEMPTY = 39;
const int ELOOP = 40;
const int ENOMSG = 42;
const int EIDRM = 43;
const int ENODATA = 61;
const int ETIME = 62;
const int EBADMSG = 74;
const int EOVERFLOW = 75;
const int EILSEQ = 84;
const int EMSGSIZE = 90;
const int ENOTSUP = 95;
const int ENOBUFS = 105;
const int ECANCELED = 125;
const int EOWNERDEAD = 130;
const int ENOTRECOVERABLE = 131;
const int EWOULDBLOCK = 11;
const int EDEADLOCK = 35;
const int EOPNOTSUPP = 95;

const char *__known_error(int code) {
  switch (code) {
    case 0: return "Success";
    case EPERM: return "Operation not permitted";
    case ENOENT: return "No such file or directory";
    case ESRCH: return "No such process";
    case EINTR: return "Interrupted system call";
    case EIO: return "Input/output error";
    case ENXIO: return "No such device or address";
    case E2BIG: return "Argument list too long";
    case ENOEXEC: return "Exec format error";
    case EBADF: return "Bad file descriptor";
    case ECHILD: return "No child processes";
    case EAGAIN: return "Resource temporarily unavailable";
    case ENOMEM: return "Cannot allocate memory";
    case EACCES: return "Permission denied";
    case EFAULT: return "Bad address";
    case ENOTBLK: return "Block device required";
    case EBUSY: return "Device or resource busy";
    case EEXIST: return "File exists";
    case EXDEV: return "Invalid cross-device link";
    case ENODEV: return "No such device";
    case ENOTDIR: return "Not a directory";
    case EISDIR: return "Is a directory";
    case EINVAL: return "Invalid argument";
    case ENFILE: return "Too many open files in system";
    case EMFILE: return "Too many open files";
    case ENOTTY: return "Inappropriate ioctl for device";
    case ETXTBSY: return "Text file busy";
    case EFBIG: return "File too large";
    case ENOSPC: return "No space left on device";
    case ESPIPE: return "Illegal seek";
    case EROFS: return "Read-only file system";
    case EMLINK: return "Too many links";
    case EPIPE: return "Broken pipe";
    case EDOM: return "Numerical argument out of domain";
    case ERANGE: return "Numerical result out of range";
    case EDEADLK: return "Resource deadlock avoided";
    case ENAMETOOLONG: return "File name too long";
    case ENOLCK: return "No locks available";
    case ENOSYS: return "Function not implemented";
    case ENOTEMPTY: return "Directory not empty";
    case ELOOP: return "Too many levels of symbolic links";
    case ENOMSG: return "No message of desired type";
    case EIDRM: return "Identifier removed";
    case ENODATA: return "No data available";
    case ETIME: return "Timer expired";
    case EBADMSG: return "Bad message";
    case EOVERFLOW: return "Value too large for defined data type";
    case EILSEQ: return "Invalid or incomplete multibyte or wide character";
    case EMSGSIZE: return "Message too long";
    case ENOTSUP: return "Operation not supported";
    case ENOBUFS: return "No buffer space available";
    case ETIMEDOUT: return "Connection timed out";
    case ECANCELED: return "Operation canceled";
    case EOWNERDEAD: return "Owner died";
    case ENOTRECOVERABLE: return "State not recoverable";
    default: return 0;
  }
}

// strerror_r as POSIX has it. With _GNU_SOURCE, string.h gives the name to the next form.
int strerror_r(int code, char *to, size_t size) {
  const char *text = __known_error(code);
  if (!text) return snprintf(to, size, "Unknown error %d", code), EINVAL;
  return snprintf(to, size, "%s", text) < size ? 0 : ERANGE;
}

char *__gnu_strerror_r(int code, char *to, size_t size) {
  const char *text = __known_error(code);
  return text ? (char *) text : (strerror_r(code, to, size), to);
}

char *strerror(int code) {
  const char *text = __known_error(code);
  return text ? (char *) text : __gnu_strerror_r(code, malloc(32), 32);
}
