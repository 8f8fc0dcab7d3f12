package weft.shell.extension;

/** Says why an extension cannot be loaded, in words to follow its name. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  Refusal(String reason) {
    super(reason, null, false, false);
  }
}
