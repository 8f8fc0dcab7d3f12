package weft.runtime.unix;

/**
 * What the calls on files and System V objects give when they fail. As in Linux, that is minus the
 * number which the C library then puts in {@code errno}.
 */
public final class UnixError {
  public static final int NO_SUCH_NAME = -2;
  public static final int NO_READER_YET = -6;
  public static final int TOO_LONG = -7;
  public static final int BAD_DESCRIPTOR = -9;
  public static final int WOULD_WAIT = -11;
  public static final int NO_MEMORY = -12;
  public static final int EXISTS = -17;
  public static final int IS_FOLDER = -21;
  public static final int INVALID = -22;
  public static final int TOO_MANY_OPEN = -24;
  public static final int IS_CONSOLE = -25;
  public static final int PAST_THE_END = -27;
  public static final int NO_SPACE = -28;
  public static final int CANNOT_SEEK = -29;
  public static final int BROKEN_PIPE = -32;
  public static final int OUT_OF_RANGE = -34;
  public static final int NAME_TOO_LONG = -36;
  public static final int NOT_EMPTY = -39;
  public static final int REMOVED = -43;

  /** No error, and no result yet: the caller is blocked, and will make its call again. */
  public static final int BLOCKED = Integer.MIN_VALUE;

  private UnixError() {}
}
