package weft.kernel.syscall;

/**
 * What a call returns when it cannot be done through no fault of the caller. Misusing a call is a
 * fault instead, so that it cannot go unnoticed.
 */
public enum ErrorCode {
  LIMIT(-2, "a limit of the kernel was reached"),
  NOT_FOUND(-3, "nothing has that name, key or pid"),
  NO_CHILD(-4, "the process has no such child"),
  TAKEN(-5, "another object already has that key");

  private final int code;
  private final String meaning;

  ErrorCode(int code, String meaning) {
    this.code = code;
    this.meaning = meaning;
  }

  public int code() {
    return code;
  }

  public String meaning() {
    return meaning;
  }
}
