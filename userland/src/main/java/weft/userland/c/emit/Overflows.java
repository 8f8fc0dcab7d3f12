package weft.userland.c.emit;

import static weft.userland.c.emit.Frame.register;

import weft.cpu.isa.Fpu;
import weft.kernel.exe.Mark;
import weft.userland.c.lex.Operator;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Type;

/**
 * Lets reports know when the program's arithmetic does not fit its type. The machine notices that
 * by itself for signed words. For the other types a {@code note} is added, which works only on
 * scratch registers and so costs the checker no state.
 */
final class Overflows {
  private final Assembly out;

  Overflows(Assembly out) {
    this.out = out;
  }

  /** Emits the test, if any, that must come before an operation on words. Returns its own marks. */
  int beforeWord(Expr.Binary binary, String left, String right) {
    Type type = binary.type();
    Operator operator = binary.operator();
    if (!binary.watched() || type.isPointer()) {
      return Marks.NONE;
    }
    if (type.isLong() && operator == Operator.SHIFT_LEFT) {
      out.instruction("shl", "a0", left, right);
      out.instruction(type.isUnsigned() ? "shr" : "sar", "a0", "a0", right);
      note(Mark.NARROWS, "a0", left);
      out.instruction("mov", "a0", right);
      out.instruction("shr", "a0", "a0", "5");
      note(Mark.NARROWS, "a0", "0");
    } else if (type.isLong() && type.isUnsigned()) {
      beforeUnsigned(operator, left, right);
    } else if (!type.isUnsigned() && operator != Operator.SHIFT_LEFT) {
      return (type.isLong() ? Mark.NARROWS : Mark.OVERFLOWS).bit();
    }
    return Marks.NONE;
  }

  /**
   * An operand with its top bit set is most often a small negative int, which wraps on Linux too.
   */
  private void beforeUnsigned(Operator operator, String left, String right) {
    if (operator == Operator.MULTIPLY) {
      out.instruction("mulhu", "a0", left, right);
    } else if (operator == Operator.ADD) {
      out.instruction("add", "a0", left, right);
      out.instruction("sltu", "a0", "a0", left);
    } else {
      return;
    }
    out.instruction("mov", "a1", right);
    out.instruction("slt", "a1", "a1", "0");
    out.instruction("sub", "a1", "a1", "1");
    out.instruction("and", "a0", "a0", "a1");
    note(Mark.NARROWS, "a0", "0");
  }

  /** Tests an operation on the long longs at r and r + 2. */
  void beforeWide(Expr.Binary binary, int r) {
    Fpu test =
        switch (binary.operator()) {
          case ADD -> Fpu.SUM_OVERFLOWS;
          case SUBTRACT -> Fpu.DIFFERENCE_OVERFLOWS;
          case MULTIPLY -> Fpu.PRODUCT_OVERFLOWS;
          default -> null;
        };
    if (test != null && binary.watched() && !binary.type().isUnsigned()) {
      out.instruction("fpu", test.mnemonic(), "a0", register(r), register(r + 2));
      note(Mark.OVERFLOWS, "a0", "0");
    }
  }

  /** Tests that the long long at r fits in a word. A small negative number fits any. */
  void beforeNarrowing(Type type, int r) {
    out.instruction("sar", "a0", register(r), "31");
    if (type.isUnsigned()) {
      out.instruction("sar", "a1", register(r + 1), "31");
      out.instruction("and", "a0", "a0", "a1");
    }
    note(Mark.NARROWS, "a0", register(r + 1));
  }

  private void note(Mark mark, String one, String other) {
    out.marked(mark.bit(), "note", one, other);
  }
}
