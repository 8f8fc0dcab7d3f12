package weft.shell.host;

import weft.checker.Report;
import weft.views.run.Conclusion;

/** How a command ended, from best to worst. */
public enum ExitCode {
  /** The program finished, or everything holds. */
  OK(0),
  /** A limit or Ctrl-C came first, so nothing is proven. */
  LIMIT(3),
  /** A deadlock, a fault or a violation. */
  FAILURE(1),
  BAD_INPUT(2);

  private final int number;

  ExitCode(int number) {
    this.number = number;
  }

  /** Returns the code of a run. The user asks for a kill, so it is no failure of their script. */
  public static ExitCode of(Conclusion conclusion) {
    if (conclusion.isFailure()) {
      return FAILURE;
    }
    return conclusion == Conclusion.FINISHED || conclusion == Conclusion.KILLED ? OK : LIMIT;
  }

  /** Returns the code of a check. */
  public static ExitCode of(Report report) {
    return switch (report.verdict()) {
      case HOLDS -> OK;
      case VIOLATED -> FAILURE;
      case INCONCLUSIVE -> LIMIT;
    };
  }

  public int number() {
    return number;
  }

  public ExitCode worse(ExitCode other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
