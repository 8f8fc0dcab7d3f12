package weft.views;

/**
 * What was asked for cannot be done. The message is all that the user sees, so it says what to do.
 */
public class BadRequest extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadRequest(String message) {
    super(message);
  }
}
