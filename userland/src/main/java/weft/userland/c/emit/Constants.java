package weft.userland.c.emit;

import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Operator;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Reals;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Var;

/** Finds the expressions whose value the assembler can work out: numbers, addresses, handles. */
final class Constants {
  /** How many operators deep to look. */
  private static final int DEPTH = 16;

  private final Generator generator;

  Constants(Generator generator) {
    this.generator = generator;
  }

  /** Returns the assembler's text for a one-word value, or null if it takes code to compute. */
  @Nullable String of(Expr expression) {
    if (Trees.isNumber(expression)) {
      return Integer.toString((int) Reals.bitsOf(expression));
    }
    Location location =
        expression.type().sync() != null ? handle(expression) : address(expression, DEPTH);
    return location == null ? null : location.sum();
  }

  private @Nullable Location handle(Expr expression) {
    Var root = Trees.root(expression);
    if (root == null || !generator.globals.isObject(root)) {
      return null;
    }
    Location object = Location.at(generator.globals.nameOf(root));
    if (!(expression instanceof Expr.Element element)) {
      return object;
    }
    int index = indexWithin(element, false);
    return index < 0 ? null : object.plus(index);
  }

  private @Nullable Location address(Expr expression, int depth) {
    Expr pointer = Trees.uncast(expression);
    if (pointer instanceof Expr.Address address) {
      return place(address.operand(), true, depth);
    }
    if (depth > 0
        && pointer instanceof Expr.Binary sum
        && sum.right() instanceof Expr.Constant step) {
      int sign = sum.operator() == Operator.ADD ? 1 : sum.operator() == Operator.SUBTRACT ? -1 : 0;
      Location base = sign == 0 ? null : address(sum.left(), depth - 1);
      return base == null ? null : base.plus(sign * (int) step.value());
    }
    return null;
  }

  private @Nullable Location place(Expr lvalue, boolean mayBeEnd, int depth) {
    if (lvalue instanceof Expr.Name name) {
      return name.variable().isGlobal() && !name.variable().isThreadLocal()
          ? Location.at(generator.globals.nameOf(name.variable()))
          : null;
    }
    if (lvalue instanceof Expr.Text text) {
      return Location.at(generator.labelOf(text));
    }
    if (lvalue instanceof Expr.Code code) {
      return Location.at(generator.labelOf(code.function()));
    }
    if (depth > 0 && lvalue instanceof Expr.Part part) {
      Location whole = place(part.operand(), false, depth - 1);
      return whole == null ? null : whole.plus(part.offset());
    }
    if (depth > 0
        && lvalue instanceof Expr.Element element
        && indexWithin(element, mayBeEnd) >= 0) {
      Location array = place(element.array(), false, depth - 1);
      return array == null
          ? null
          : array.plus(indexWithin(element, mayBeEnd) * element.type().size());
    }
    return null;
  }

  /**
   * Returns an element's index if it is a constant that needs no check, and else -1.
   *
   * @param mayBeEnd whether only the address is wanted, so that one past the last is allowed
   */
  static int indexWithin(Expr.Element element, boolean mayBeEnd) {
    return element.index() instanceof Expr.Constant index
            && element.length() instanceof Expr.Constant length
            && element.stride() instanceof Expr.Constant
            && index.value() >= 0
            && index.value() < length.value() + (mayBeEnd ? 1 : 0)
        ? (int) index.value()
        : -1;
  }
}
