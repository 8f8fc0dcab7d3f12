package weft.kernel.rig;

import org.jspecify.annotations.Nullable;
import weft.kernel.fault.Failure;
import weft.kernel.fault.Problem;

/**
 * What came of one system call.
 *
 * @param result what was in a0 afterwards
 * @param failure what stopped the process, if the kind is {@code FAILED}
 */
public record Outcome(Kind kind, int result, @Nullable Failure failure) {
  /** Where the call left its caller. */
  public enum Kind {
    RETURNED,
    /** It waits in a queue, or sleeps. */
    BLOCKED,
    /** It is not blocked, but must make the call again: it spins. */
    REPEATS,
    /** It is gone, as it wished. */
    ENDED,
    FAILED
  }

  /** Returns the result of a call that returned; anything else fails the test. */
  public int value() {
    if (kind != Kind.RETURNED) {
      throw new AssertionError("the call did not return: " + (failure == null ? kind : failure));
    }
    return result;
  }

  /** Returns the problem of a call that failed; anything else fails the test. */
  public Problem problem() {
    if (failure == null) {
      throw new AssertionError("the call did not fail: " + kind);
    }
    return failure.problem();
  }

  public boolean blocked() {
    return kind == Kind.BLOCKED;
  }
}
