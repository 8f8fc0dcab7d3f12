package weft.userland.c.emit;

import static weft.userland.c.emit.Frame.register;

import weft.userland.c.lex.Operator;

/** One operation on long longs, each a low and a high register. Division is the library's job. */
final class WideArithmetic {
  private final Frame frame;
  private final Assembly out;
  private final boolean unsigned;
  private final String low;
  private final String high;
  private final String otherLow;
  private final String otherHigh;

  /** The left operand and the result start at register r, and the right operand at r + 2. */
  WideArithmetic(Frame frame, int r, boolean unsigned) {
    this.frame = frame;
    this.out = frame.out;
    this.unsigned = unsigned;
    this.low = register(r);
    this.high = register(r + 1);
    this.otherLow = register(r + 2);
    this.otherHigh = register(r + 3);
  }

  void apply(Operator operator) {
    String mnemonic = Arithmetic.mnemonic(operator, unsigned);
    switch (operator) {
      case AND, OR, XOR -> halves(mnemonic);
      case ADD -> {
        halves(mnemonic);
        out.instruction("sltu", "a0", low, otherLow);
        out.instruction("add", high, high, "a0");
      }
      case SUBTRACT -> {
        out.instruction("sltu", "a0", low, otherLow);
        halves(mnemonic);
        out.instruction("sub", high, high, "a0");
      }
      case MULTIPLY -> multiply();
      case SHIFT_LEFT -> shift(low, high, "shl", "shr", mnemonic);
      case SHIFT_RIGHT -> shift(high, low, "shr", "shl", mnemonic);
      case EQUAL, NOT_EQUAL -> {
        halves("xor");
        out.instruction("or", low, low, high);
        out.instruction(mnemonic, low, low, "0");
      }
      default -> order(operator, mnemonic);
    }
  }

  private void halves(String mnemonic) {
    out.instruction(mnemonic, low, low, otherLow);
    out.instruction(mnemonic, high, high, otherHigh);
  }

  private void multiply() {
    out.instruction("mul", high, high, otherLow);
    out.instruction("mul", "a0", low, otherHigh);
    out.instruction("add", high, high, "a0");
    out.instruction("mulhu", "a0", low, otherLow);
    out.instruction("add", high, high, "a0");
    out.instruction("mul", low, low, otherLow);
  }

  /**
   * Bits move out of one half and into the other.
   *
   * @param onward the shift in that direction that fills with zeroes
   * @param asked the same, but keeping the sign if the operator does
   */
  private void shift(String from, String into, String onward, String back, String asked) {
    String small = frame.newLabel("shift");
    String done = frame.newLabel("shifted");
    out.instruction("and", "a0", otherLow, "32");
    out.branch("beq", "a0", "0", small);
    out.instruction(asked, into, from, otherLow);
    out.instruction(asked, from, from, "31");
    out.instruction(asked, from, from, "1");
    out.jump(done);
    out.label(small);
    // Two shifts, by 1 and by 31 - n, since a single one by 32 would count as one by 0.
    out.instruction(back, "a0", from, "1");
    out.instruction("xor", "a1", otherLow, "31");
    out.instruction(back, "a0", "a0", "a1");
    out.instruction(onward, into, into, otherLow);
    out.instruction("or", into, into, "a0");
    out.instruction(asked, from, from, otherLow);
    out.label(done);
  }

  private void order(Operator comparison, String less) {
    boolean swapped = Arithmetic.swapsOperands(comparison);
    out.instruction(less, "a0", swapped ? otherHigh : high, swapped ? high : otherHigh);
    out.instruction("sltu", "a1", swapped ? otherLow : low, swapped ? low : otherLow);
    out.instruction("seq", "a2", high, otherHigh);
    out.instruction("and", "a1", "a1", "a2");
    out.instruction("or", low, "a0", "a1");
    if (Arithmetic.invertsResult(comparison)) {
      out.instruction("xor", low, low, "1");
    }
  }
}
