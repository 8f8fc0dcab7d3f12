package weft.shell.host;

/** Bad input or usage. The message is all that the user sees, so it says what to do. */
public final class UserError extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UserError(String message) {
    super(message);
  }
}
