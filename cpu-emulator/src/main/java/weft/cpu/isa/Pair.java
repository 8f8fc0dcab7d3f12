package weft.cpu.isa;

/**
 * A number of 64 bits. In registers it takes the one that an instruction names and the next, with
 * the low word first. In memory its high word lies {@link #HIGH} addresses on, as C lays it out.
 */
public final class Pair {
  public static final int HIGH = 4;

  private Pair() {}

  public static long of(int low, int high) {
    return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
  }

  public static int high(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  /** Returns the pair that starts at this register. */
  public static long in(int[] registers, int first) {
    return first == Registers.ZERO ? 0 : of(registers[first], registers[first + 1]);
  }

  /** Returns whether a pair can start at this register. It may not take in sp. */
  public static boolean startsAt(int register) {
    return register < Registers.FP || register == Registers.ZERO;
  }
}
