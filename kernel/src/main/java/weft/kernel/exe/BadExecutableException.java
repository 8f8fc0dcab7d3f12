package weft.kernel.exe;

/** Some bytes are not an executable that this Weft can load. The message is for the user. */
public final class BadExecutableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BadExecutableException(String message) {
    super(message);
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw damaged(otherwise);
    }
  }

  static BadExecutableException damaged(String how) {
    return new BadExecutableException("the executable is damaged: " + how);
  }
}
