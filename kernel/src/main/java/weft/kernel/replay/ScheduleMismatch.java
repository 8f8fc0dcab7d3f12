package weft.kernel.replay;

/** A schedule asks for something that the program cannot do at that point. */
public final class ScheduleMismatch extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ScheduleMismatch(String message) {
    super(message);
  }
}
