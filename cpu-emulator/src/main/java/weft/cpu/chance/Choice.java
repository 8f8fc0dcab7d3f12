package weft.cpu.chance;

/** The things that are left to chance. */
public enum Choice {
  /** Which core goes next, and for how many cycles. */
  CORE,
  /** How long until a core's timer fires. */
  TIMER,
  /** Which ready thread the random scheduler takes. */
  THREAD,
  /** Whether a buffered store reaches memory now. */
  DRAIN,
  /** Whether and when a wait returns unsignalled. */
  SPURIOUS,
  /** Which waiter wakes under the queue policy {@code any}. */
  WAITER,
  /** The result of {@code choose}. */
  CHOOSE,
  /** Whether a thread goes on (0) or stops (1) at {@code rest}. */
  REST,
  /** The result of {@code random}, which has too many values to try them all. */
  RANDOM,
  /** The result of {@code time}. */
  CLOCK,
  /** Whether a thread sleeps (0) or spins (1) on an adaptive mutex. */
  SPIN,
  /** Whether a failure that a program could live through ends its process (0) or not (1). */
  GO_ON;

  /**
   * Returns whether the answer changes what a step does. The other choices only decide which step
   * comes next, so a list of the steps taken replaces them.
   */
  public boolean shapesStep() {
    return switch (this) {
      case CORE, TIMER, THREAD, DRAIN, SPURIOUS -> false;
      case WAITER, CHOOSE, REST, RANDOM, CLOCK, SPIN, GO_ON -> true;
    };
  }
}
