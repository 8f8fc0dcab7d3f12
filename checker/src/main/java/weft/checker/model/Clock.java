package weft.checker.model;

import weft.kernel.syscall.MonitorCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.syscall.SignalCalls;

/**
 * The clock as a check moves it, when threads take their steps with no regard to time. It never
 * runs backwards, and every sleep and timed wait moves it on by its whole length. A real machine
 * can do just that, since any thread may be held up for any time.
 */
public final class Clock {
  /** How far the clock may leap between two readings, so that a loop that waits for it ends. */
  private static final int LEAP = 601_000;

  /** Leaps stop here, well before C's {@code clock()} would overflow. */
  private static final int LAST_LEAP = 2 * LEAP;

  private static final int LAST_OF_A_SECOND = 999;

  private Clock() {}

  /** Returns the time after a thread has made this call with these arguments. */
  public static int after(int now, SystemCall call, int a0, int a1, int a2) {
    int cycles =
        call.is(ThreadCalls.SLEEP) || call.is(SignalCalls.TIME_LIMIT)
            ? a0
            : call.is(MonitorCalls.WAIT_TIMED) ? a1 : call.is(MonitorCalls.COND_WAIT) ? a2 : 0;
    return plus(now, cycles);
  }

  /** Returns a later time. The clock stops at its largest value. */
  public static int plus(int now, int cycles) {
    return (int) Math.min(Integer.MAX_VALUE, (long) now + Math.max(0, cycles));
  }

  /**
   * Returns what a clock that steers nothing may show when a deadline is worked out from it: the
   * two ends of a second, since nanoseconds that were not carried over are valid only at one of
   * them.
   */
  static int[] standingReadings() {
    return new int[] {0, LAST_OF_A_SECOND};
  }

  /** Returns what a thread may read from the clock. */
  static int[] readings(int now) {
    return now < LAST_LEAP ? new int[] {now, now + LEAP} : new int[] {now};
  }
}
