package weft.cpu.isa;

/**
 * Where the fields of an instruction lie in its four words.
 *
 * <pre>
 * word 0   bias (12 bits, signed) | rx (4) | ra (4) | rd (4) | opcode (8)
 * word 1   immediate
 * word 2   address
 * word 3   bound
 * </pre>
 *
 * <p>Real machines pack far tighter. Four words let any constant and any address stand in one
 * instruction, so one line of a student's program is one step of an interleaving.
 */
public final class Encoding {
  /** The words in one instruction. */
  public static final int WORDS = 4;

  public static final int IMMEDIATE = 1;
  public static final int ADDRESS = 2;
  public static final int BOUND = 3;

  public static final int MIN_BIAS = -2048;
  public static final int MAX_BIAS = 2047;

  private Encoding() {}

  public static int head(int code, int rd, int ra, int rx, int bias) {
    return code | rd << 8 | ra << 12 | rx << 16 | bias << 20;
  }

  public static int code(int head) {
    return head & 0xFF;
  }

  public static int rd(int head) {
    return head >> 8 & 0xF;
  }

  public static int ra(int head) {
    return head >> 12 & 0xF;
  }

  public static int rx(int head) {
    return head >> 16 & 0xF;
  }

  public static int bias(int head) {
    return head >> 20;
  }
}
