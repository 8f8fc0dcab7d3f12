package weft.shell.host;

import weft.views.BadRequest;

/** A command's refusal of bad input or usage. */
public final class UserError extends BadRequest {
  private static final long serialVersionUID = 1;

  public UserError(String message) {
    super(message);
  }
}
