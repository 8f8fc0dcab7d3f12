package weft.kernel.syscall;

import java.util.List;
import weft.kernel.state.Table;
import weft.kernel.sync.Condition;
import weft.kernel.sync.Lock;
import weft.kernel.sync.Monitor;
import weft.kernel.sync.Mutex;

/** Monitors and condition variables. Every wait gives 0 if its time ran out, and else 1. */
public final class MonitorCalls {
  public static final SystemCall MENTER =
      SystemCall.of(
          50,
          "menter monitor",
          Role.ACQUIRE,
          "enter a monitor, waiting until nobody is inside",
          call -> call.object(0, Monitor.class).acquire(call.thread()));

  public static final SystemCall MLEAVE =
      SystemCall.of(
          51,
          "mleave monitor",
          Role.RELEASE,
          "leave a monitor",
          call -> call.object(0, Monitor.class).release(call.thread()));

  public static final SystemCall WAIT =
      SystemCall.of(
          52,
          "wait condition -> woken",
          Role.ACQUIRE,
          "leave the condition's monitor until a signal, and come back inside; gives 1",
          call -> await(call, Condition.NORMAL_PRIORITY, Condition.FOREVER, false));

  public static final SystemCall WAIT_PRIORITY =
      SystemCall.of(
          53,
          "wait_priority condition priority -> woken",
          Role.ACQUIRE,
          "like wait; a signal wakes the smallest priority first, and a plain wait has 10",
          call -> await(call, call.argument(1), Condition.FOREVER, false));

  public static final SystemCall WAIT_TIMED =
      SystemCall.of(
          54,
          "wait_timed condition cycles -> woken",
          Role.ACQUIRE,
          "like wait; gives 0, inside the monitor again, if no signal came in time",
          call -> await(call, Condition.NORMAL_PRIORITY, Math.max(0, call.argument(1)), false));

  public static final SystemCall COND_WAIT =
      SystemCall.of(
          55,
          "cond_wait condition mutex cycles -> woken",
          Role.ACQUIRE,
          "POSIX's wait, on a condition of no monitor; with cycles below 0 it never times out",
          call ->
              await(
                  call,
                  Condition.NORMAL_PRIORITY,
                  Math.max(Condition.FOREVER, call.argument(2)),
                  true));

  public static final SystemCall STRICT_WAIT =
      SystemCall.of(
          49,
          "strict_wait condition mutex -> woken",
          Role.ACQUIRE,
          "like cond_wait with no cycles; it is a fault if the other waiters gave another mutex",
          call -> {
            if (call.thread().lockToRetake() == Table.NONE) {
              call.object(0, Condition.class)
                  .requireOneLock(call.thread(), call.object(1, Mutex.class));
            }
            await(call, Condition.NORMAL_PRIORITY, Condition.FOREVER, true);
          });

  public static final SystemCall SIGNAL =
      SystemCall.of(
          56,
          "signal condition",
          Role.ACQUIRE,
          "wake one waiter, if there is one",
          call -> call.object(0, Condition.class).signal(call.thread(), false));

  public static final SystemCall BROADCAST =
      SystemCall.of(
          57,
          "broadcast condition",
          Role.ACQUIRE,
          "wake every waiter",
          call -> call.object(0, Condition.class).signal(call.thread(), true));

  public static final SystemCall WAITERS =
      SystemCall.of(
          58,
          "waiters condition -> count",
          Role.SHARED,
          "how many threads wait on the condition",
          call -> call.returns(call.object(0, Condition.class).waiterCount()));

  static final List<SystemCall> ALL =
      List.of(
          MENTER,
          MLEAVE,
          WAIT,
          WAIT_PRIORITY,
          WAIT_TIMED,
          COND_WAIT,
          STRICT_WAIT,
          SIGNAL,
          BROADCAST,
          WAITERS);

  private MonitorCalls() {}

  /** Returns whether a thread may not make this call between a Brinch Hansen signal and mleave. */
  static boolean needsMonitor(SystemCall call) {
    return !call.is(MLEAVE) && call.isAmong(ALL);
  }

  private static void await(Call call, int priority, int timeout, boolean withMutex) {
    if (call.thread().lockToRetake() != Table.NONE) {
      Condition.retakeLock(call.kernel(), call.thread());
      return;
    }
    Condition condition = call.object(0, Condition.class);
    call.require(
        !withMutex || !condition.isBound(), "gives a mutex to the wait of a monitor's condition");
    Lock lock = withMutex ? call.object(1, Mutex.class) : condition.monitor();
    condition.await(call.thread(), lock, priority, timeout);
  }
}
