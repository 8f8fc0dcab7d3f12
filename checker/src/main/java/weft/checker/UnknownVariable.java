package weft.checker;

/** A request asks for the outcomes of a variable that the program does not have. */
public final class UnknownVariable extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnknownVariable(String message) {
    super(message);
  }
}
