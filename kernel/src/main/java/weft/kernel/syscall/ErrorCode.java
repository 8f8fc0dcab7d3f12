package weft.kernel.syscall;

import weft.kernel.fault.Errors;

/**
 * What a call returns when it cannot be done through no fault of the caller. Misusing a call is a
 * fault instead, so that it cannot go unnoticed.
 */
public enum ErrorCode {
  LIMIT(Errors.LIMIT, "a limit of the kernel was reached"),
  NOT_FOUND(Errors.NOT_FOUND, "nothing has that name, key or pid"),
  NO_CHILD(Errors.NO_CHILD, "the process has no such child"),
  TAKEN(Errors.TAKEN, "another object already has that key");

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
