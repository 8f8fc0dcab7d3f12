package weft.checker;

import java.util.Locale;
import java.util.Optional;
import weft.kernel.exe.SourceLine;

/**
 * Something that a student should know, and that changes no verdict.
 *
 * @param line where it is, or the program's first line if it is about all of it
 * @param story an execution that shows it, if there is one to tell
 */
public record Warning(Kind kind, String message, SourceLine line, Optional<Counterexample> story) {
  /** What a warning can be about. */
  public enum Kind {
    NO_RULES,
    FALLS_THROUGH,
    LOST_UPDATE,
    FLAG_RACE,
    UNREACHED,
    NEVER_CONCURRENT,
    /** Reports spell it like the one above. */
    NEVER_SHARED,
    GROUP_MISMATCH,
    PLACEHOLDER,
    IDLE,
    CUT_OFF,
    UNSET,
    OVERFLOW,
    FILE,
    BYTES,
    SPURIOUS,
    SLOW_CLOCK,
    /** Only a supervised program is searched for this. */
    BUSY_WAIT,
    // These are about the Java code of an added system call, and not about the program.
    WRONG_ROLE,
    WRONG_RESULT,
    CHANGE_BEFORE_RETRY,
    TIMING;

    /** Returns the name as reports spell it. */
    public String key() {
      return (this == NEVER_SHARED ? NEVER_CONCURRENT : this)
          .name()
          .toLowerCase(Locale.ROOT)
          .replace('_', '-');
    }
  }

  public Warning(Kind kind, String message, SourceLine line) {
    this(kind, message, line, Optional.empty());
  }
}
