package weft.kernel.replay;

import weft.kernel.event.ThreadLabel;

/**
 * Something that one thread does, one or more times in a row.
 *
 * @param thread the thread's {@link ThreadLabel#serial} on a freshly booted machine
 */
public record Move(Kind kind, int thread, int times) {
  /** What can happen next. */
  public enum Kind {
    /** The thread executes an instruction. */
    STEP,
    /** Its oldest buffered store reaches memory. */
    DRAIN,
    /** Its timed wait runs out. */
    TIMEOUT,
    /** Its wait ends for no reason. */
    SPURIOUS
  }
}
