package weft.userland.c.emit;

import weft.kernel.exe.Mark;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;

/** Works out the bits of an instruction's {@link Mark}s from the C that it stands for. */
final class Marks {
  static final int NONE = 0;

  private Marks() {}

  /** Returns the marks of a load from this lvalue. */
  static int ofLoad(Expr lvalue) {
    return ofStore(lvalue) | ofLoad(lvalue.type());
  }

  static int ofLoad(Type type) {
    return ofStore(type) | (type.sync() != null ? Mark.HANDLE.bit() : NONE);
  }

  /** Returns the marks of a store or an atomic instruction. A part of a volatile is volatile. */
  static int ofStore(Expr lvalue) {
    return ofWholes(lvalue) | ofStore(lvalue.type());
  }

  private static int ofWholes(Expr lvalue) {
    Expr whole =
        lvalue instanceof Expr.Part part
            ? part.operand()
            : lvalue instanceof Expr.Element element ? element.array() : null;
    return whole == null ? NONE : ofStore(whole) & Mark.MAY_RACE.bit();
  }

  static int ofStore(Type type) {
    boolean meansToRace = type.innermost().has(Type.Qualified.VOLATILE | Type.Qualified.ATOMIC);
    return (meansToRace ? Mark.MAY_RACE.bit() : NONE) | ofWidth(type.plain());
  }

  private static int ofWidth(Type type) {
    if (Types.BITS.equals(type) || Types.WIDE_BITS.equals(type)) {
      return Mark.COPIES.bit();
    }
    return !type.isWhole() || type.size() >= Type.WORD
        ? NONE
        : (type.size() == 1 ? Mark.BYTE : Mark.HALF).bit();
  }

  /** Returns the marks of the instruction that fails this assertion. */
  static int ofFailure(Expr.Assert assertion) {
    return assertion.builtIn() ? Mark.BUILT_IN_TEST.bit() : NONE;
  }
}
