package weft.userland.c.emit;

import weft.kernel.exe.Mark;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Type;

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
    int ofWhole = NONE;
    if (lvalue instanceof Expr.Part part) {
      ofWhole = ofStore(part.operand());
    } else if (lvalue instanceof Expr.Element element) {
      ofWhole = ofStore(element.array());
    }
    return ofWhole | ofStore(lvalue.type());
  }

  static int ofStore(Type type) {
    boolean meansToRace = type.innermost().has(Type.Qualified.VOLATILE | Type.Qualified.ATOMIC);
    return meansToRace ? Mark.MAY_RACE.bit() : NONE;
  }

  /** Returns the marks of the instruction that fails this assertion. */
  static int ofFailure(Expr.Assert assertion) {
    return assertion.builtIn() ? Mark.BUILT_IN_TEST.bit() : NONE;
  }
}
