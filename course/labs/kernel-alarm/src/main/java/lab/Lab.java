package lab;

import java.util.List;
import weft.kernel.Extension;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;

/** The system calls of the alarm clock. Each finds its {@link Clock}, and calls one method. */
public final class Lab implements Extension {
  public static final SystemCall CREATE =
      SystemCall.of(
          500,
          "alarm_create -> handle",
          Role.SHARED,
          "make a clock whose time is 0",
          call -> call.create(Clock.TYPE, clock -> {}));

  public static final SystemCall NOW =
      SystemCall.of(
          501,
          "alarm_now clock -> time",
          Role.SHARED,
          "how many ticks there have been",
          call -> call.returns(call.object(0, Clock.class).now()));

  public static final SystemCall TICK =
      SystemCall.of(
          502,
          "alarm_tick clock",
          Role.RELEASE,
          "add 1 to the time, and wake all who are due",
          call -> call.object(0, Clock.class).tick());

  public static final SystemCall UNTIL =
      SystemCall.of(
          503,
          "alarm_until clock time",
          Role.ACQUIRE,
          "wait until it is at least this time",
          call -> call.object(0, Clock.class).sleepUntil(call.thread(), call.argument(1)));

  public static final SystemCall SLEEP =
      SystemCall.of(
          504,
          "alarm_sleep clock ticks",
          Role.ACQUIRE,
          "wait for so many more ticks",
          call -> call.object(0, Clock.class).sleep(call.thread(), call.argument(1)));

  @Override
  public List<SystemCall> calls() {
    return List.of(CREATE, NOW, TICK, UNTIL, SLEEP);
  }
}
