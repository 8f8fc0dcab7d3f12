package weft.kernel;

/** A program could not be started, because the machine has no room for it. */
public final class LaunchException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LaunchException(String message) {
    super(message);
  }
}
