package weft.views.time;

import org.jspecify.annotations.Nullable;
import weft.kernel.event.ThreadLabel;

/**
 * Why a journey through the timeline ended.
 *
 * @param message a sentence about it, or empty
 * @param thread the thread that it is about, or that moved last
 */
public record Halt(Reason reason, String message, @Nullable ThreadLabel thread) {
  public static final Halt BY_CTRL_C = new Halt(Reason.INTERRUPTED, "stopped by Ctrl-C", null);

  /** The ways for a journey to end. */
  public enum Reason {
    /** It went as far as it was asked to. */
    ARRIVED,
    /** A breakpoint or a watchpoint. */
    STOP_POINT,
    FAILURE,
    /** The execution that was opened ends here. The program may be able to go on. */
    END_OF_RECORDING,
    /** The program has ended, or all its threads are blocked. */
    STANDSTILL,
    /** The threads that were let run only busy-wait. */
    SPIN,
    /** There is no earlier step. */
    START,
    INTERRUPTED
  }
}
