package weft.kernel.fault;

/** The numbers that a system call gives when it cannot be done through no fault of the caller. */
public final class Errors {
  public static final int LIMIT = -2;
  public static final int NOT_FOUND = -3;
  public static final int NO_CHILD = -4;
  public static final int TAKEN = -5;

  private Errors() {}
}
