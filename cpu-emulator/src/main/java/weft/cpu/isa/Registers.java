package weft.cpu.isa;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** The numbers and names of the registers. */
public final class Registers {
  public static final int R0 = 0;
  public static final int R1 = 1;

  /** The first argument of a system call, and its result. {@code a1} and {@code a2} follow it. */
  public static final int A0 = 8;

  public static final int A1 = 9;
  public static final int A2 = 10;
  public static final int FP = 11;
  public static final int SP = 12;

  /** How many registers a program can name. */
  public static final int COUNT = 13;

  /** Always reads as 0. An operand that is a plain constant is this register plus the constant. */
  public static final int ZERO = 15;

  /** The size of a register file: every four-bit register field is a valid index into it. */
  public static final int FILE_SIZE = 16;

  public static final List<String> NAMES =
      List.of("r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "a0", "a1", "a2", "fp", "sp");

  private Registers() {}

  /** Returns the number of the register with this name, in any letter case. */
  public static OptionalInt named(String name) {
    int number = NAMES.indexOf(name.toLowerCase(Locale.ROOT));
    return number < 0 ? OptionalInt.empty() : OptionalInt.of(number);
  }
}
