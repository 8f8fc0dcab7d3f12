package lab;

import java.util.List;
import weft.kernel.Extension;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;

/** The system calls of the lock. Each finds its {@link WritersFirst}, and calls one method. */
public final class Lab implements Extension {
  public static final SystemCall CREATE =
      SystemCall.of(
          520,
          "rw_create -> handle",
          Role.SHARED,
          "make a reader-writer lock that prefers writers",
          call -> call.create(WritersFirst.TYPE, lock -> {}));

  public static final SystemCall READ =
      SystemCall.of(
          521,
          "rw_read lock",
          Role.ACQUIRE,
          "take the lock, sharing it with other readers",
          call -> call.object(0, WritersFirst.class).read(call.thread()));

  public static final SystemCall WRITE =
      SystemCall.of(
          522,
          "rw_write lock",
          Role.ACQUIRE,
          "take the lock for this thread alone",
          call -> call.object(0, WritersFirst.class).write(call.thread()));

  public static final SystemCall RELEASE =
      SystemCall.of(
          523,
          "rw_release lock",
          Role.RELEASE,
          "give the lock back",
          call -> call.object(0, WritersFirst.class).release(call.thread()));

  @Override
  public List<SystemCall> calls() {
    return List.of(CREATE, READ, WRITE, RELEASE);
  }
}
