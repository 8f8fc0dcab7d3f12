package weft.kernel.syscall;

import java.util.List;
import weft.kernel.sync.Mutex;
import weft.kernel.sync.ReadWriteLock;
import weft.kernel.sync.Semaphore;

/** Semaphores, mutexes and reader-writer locks. */
public final class SemaphoreCalls {
  public static final SystemCall P =
      SystemCall.of(
          30,
          "p semaphore",
          Role.ACQUIRE,
          "take a unit, waiting until there is one",
          call -> call.object(0, Semaphore.class).down(call.thread()));

  public static final SystemCall V =
      SystemCall.of(
          31,
          "v semaphore",
          Role.RELEASE,
          "give a unit, to a waiter if there is one",
          call -> call.object(0, Semaphore.class).up(call.thread()));

  public static final SystemCall TRY_P =
      SystemCall.of(
          32,
          "try_p semaphore -> taken",
          Role.SHARED,
          "take a unit if there is one: 1 if so, else 0",
          call -> call.returns(call.object(0, Semaphore.class).tryDown(call.thread())));

  public static final SystemCall SEM_VALUE =
      SystemCall.of(
          33,
          "sem_value semaphore -> value",
          Role.SHARED,
          "the value; below 0 it counts the waiters",
          call -> call.returns(call.object(0, Semaphore.class).value()));

  public static final SystemCall LOCK =
      SystemCall.of(
          34,
          "lock mutex",
          Role.ACQUIRE,
          "take a mutex, waiting until it is free",
          call -> call.object(0, Mutex.class).acquire(call.thread()));

  public static final SystemCall UNLOCK =
      SystemCall.of(
          35,
          "unlock mutex",
          Role.RELEASE,
          "release a mutex that this thread holds",
          call -> call.object(0, Mutex.class).release(call.thread()));

  public static final SystemCall TRY_LOCK =
      SystemCall.of(
          36,
          "try_lock mutex -> taken",
          Role.SHARED,
          "take a mutex if it is free: 1 if so, else 0",
          call -> call.returns(call.object(0, Mutex.class).tryAcquire(call.thread())));

  public static final SystemCall READ_LOCK =
      SystemCall.of(
          37,
          "read_lock rwlock",
          Role.SHARED,
          "take a reader-writer lock, sharing it with other readers",
          call -> call.object(0, ReadWriteLock.class).acquire(call.thread(), false));

  public static final SystemCall WRITE_LOCK =
      SystemCall.of(
          38,
          "write_lock rwlock",
          Role.SHARED,
          "take a reader-writer lock for this thread alone",
          call -> call.object(0, ReadWriteLock.class).acquire(call.thread(), true));

  public static final SystemCall RW_UNLOCK =
      SystemCall.of(
          39,
          "rw_unlock rwlock",
          Role.SHARED,
          "release a reader-writer lock that this thread holds",
          call -> call.object(0, ReadWriteLock.class).release(call.thread()));

  public static final SystemCall RW_TRY_LOCK =
      SystemCall.of(
          40,
          "rw_try_lock rwlock write -> taken",
          Role.SHARED,
          "take a reader-writer lock to read (0) or write (1) if that needs no wait: 1 if so, else 0",
          call ->
              call.returns(
                  call.object(0, ReadWriteLock.class)
                      .tryAcquire(call.thread(), call.argument(1) != 0)));

  static final List<SystemCall> ALL =
      List.of(
          P,
          V,
          TRY_P,
          SEM_VALUE,
          LOCK,
          UNLOCK,
          TRY_LOCK,
          READ_LOCK,
          WRITE_LOCK,
          RW_UNLOCK,
          RW_TRY_LOCK);

  private SemaphoreCalls() {}
}
