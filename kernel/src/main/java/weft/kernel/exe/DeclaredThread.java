package weft.kernel.exe;

/**
 * A thread that the loader starts.
 *
 * @param name with its index, if it has one: {@code consumer[1]}
 * @param argument the first value of r0
 * @param daemon whether the program may end while this thread has not
 */
public record DeclaredThread(String name, int entry, int argument, boolean daemon) {
  /** How many a program may declare, and the machine may have. */
  public static final int MOST = 1200;
}
