package weft.userland.asm;

/** How large a program the assembler takes. Threads and objects have the kernel's limits. */
public final class AssemblyLimits {
  /** Characters in a program and all that it includes. */
  public static final int CHARACTERS = 8 << 20;

  /** Lines in a program and all that it includes. */
  public static final int LINES = 300_000;

  public static final int INCLUDES = 1000;
  public static final int INCLUDE_DEPTH = 32;

  /** Parentheses, signs and constants defined by other constants, one inside another. */
  public static final int NESTING = 200;

  public static final int NAMES = 200_000;
  public static final int NAME_LENGTH = 255;
  public static final int INSTRUCTIONS = 300_000;
  public static final int DATA_WORDS = 1 << 22;

  /** Bytes in all strings together. */
  public static final int STRING_BYTES = 1 << 20;

  /** Registers in one {@code print}. */
  public static final int PRINTED_REGISTERS = 256;

  /** After so many errors the assembler stops looking for more. */
  public static final int ERRORS = 100;

  private AssemblyLimits() {}
}
