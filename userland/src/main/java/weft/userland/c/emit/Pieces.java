package weft.userland.c.emit;

import static weft.userland.c.emit.Frame.register;

import weft.kernel.exe.Mark;
import weft.userland.c.analyze.Punning;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Types;

/**
 * Loads and stores of a char or a short that {@link Punning} has found to be a piece of a number.
 */
final class Pieces {
  private final Frame frame;
  private final Assembly out;
  private final Expr lvalue;
  private final int unit;

  /** Prepares for a piece of a number that has {@code unit} bytes. */
  Pieces(Frame frame, Expr lvalue, int unit) {
    this.frame = frame;
    this.out = frame.out;
    this.lvalue = lvalue;
    this.unit = unit;
  }

  void read(int r) {
    find(r);
    out.marked(marks(), "ld", register(r), "[" + register(r) + "]");
    out.instruction("shr", register(r), register(r), "a1");
    frame.arithmetic.narrow(lvalue.type().isBool() ? Types.UNSIGNED_CHAR : lvalue.type(), r);
  }

  /** Leaves the value in r. */
  void assign(Expr value, int r) {
    frame.values.compute(value, r);
    find(r + 1);
    String word = "[" + register(r + 1) + "]";
    out.marked(marks(), "ld", "a0", word);
    // The bits that differ are found at the bottom of a word, and flipped in place.
    out.instruction("shr", "a2", "a0", "a1");
    out.instruction("xor", "a2", "a2", register(r));
    out.instruction(
        "and", "a2", "a2", Integer.toString((1 << Byte.SIZE * lvalue.type().size()) - 1));
    out.instruction("shl", "a2", "a2", "a1");
    out.instruction("xor", "a0", "a0", "a2");
    out.marked(marks(), "st", word, "a0");
  }

  /** Puts the number's address in r, and in a1 how many bits up the piece lies. */
  private void find(int r) {
    frame.values.compute(Trees.addressForUse(lvalue), r);
    out.instruction("and", "a1", register(r), Integer.toString(unit - 1));
    out.instruction("sub", register(r), register(r), "a1");
    out.instruction("mul", "a1", "a1", Integer.toString(Byte.SIZE));
  }

  private int marks() {
    return (Marks.ofStore(lvalue) & Mark.MAY_RACE.bit()) | Mark.COPIES.bit();
  }
}
