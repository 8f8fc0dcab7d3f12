package weft.shell.host;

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

  public int number() {
    return number;
  }

  public ExitCode worse(ExitCode other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
