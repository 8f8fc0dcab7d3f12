// Recursive and error-checking mutexes, for a program that may have one. To the kernel they are plain.
// A mutex has its kind, and how many more times than once its owner has locked it, in its own bytes.

inline void __set_kind(pthread_mutex_t *mutex, int kind) {
  __kind_of(*mutex) = kind % 3;
  __depth_of(*mutex) = 0;
}

// Gives the result of locking a mutex that the caller holds, or -1 to leave that to the kernel.
inline int __relock(pthread_mutex_t *mutex) {
  int kind = __kind_of(*mutex);
  return !kind || !__sys(holds, *mutex) ? -1 : kind == PTHREAD_MUTEX_RECURSIVE ? (__depth_of(*mutex)++, 0) : EDEADLK;
}

// Gives EPERM if the mutex looks at who unlocks it, and the caller does not hold it.
inline int __trespass(pthread_mutex_t *mutex) { return __kind_of(*mutex) && !__sys(holds, *mutex) ? EPERM : 0; }

int __refuses_wait(pthread_mutex_t *mutex) {
  int error = __trespass(mutex);
  if (!error && __kind_of(*mutex) && __depth_of(*mutex))
    __sys(misuse, "waits on a condition with a recursive mutex that it has locked more than once, so the mutex stays locked while it waits");
  return error;
}

inline int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) { return __refuses_wait(mutex) ? EPERM : __wait(cond, mutex); }

int pthread_mutex_lock(pthread_mutex_t *mutex) {
  int result = __relock(mutex);
  return result >= 0 ? result : __lock(mutex);
}

int pthread_mutex_trylock(pthread_mutex_t *mutex) { return __relock(mutex) == 0 || __sys(try_lock, *mutex) ? 0 : EBUSY; }

int pthread_mutex_unlock(pthread_mutex_t *mutex) {
  if (__trespass(mutex)) return EPERM;
  if (__kind_of(*mutex) && __depth_of(*mutex)) __depth_of(*mutex)--;
  else __sys(unlock, *mutex);
  return 0;
}
