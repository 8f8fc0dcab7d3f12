package weft.userland.c.tree;

import java.util.List;
import weft.cpu.isa.Fpu;
import weft.userland.c.lex.Operator;

/**
 * Floating point in terms of the machine's {@link Fpu}, which also works out what is constant. The
 * unit knows only doubles: a float is widened first, and its result is rounded back. For C's
 * operators that gives the very bits of single precision.
 */
public final class Reals {
  private Reals() {}

  /** Applies a function to operands of the types that it takes. */
  public static Expr apply(Fpu function, Type type, List<Expr> operands) {
    for (Expr operand : operands) {
      if (!Trees.isNumber(operand)) {
        return new Expr.Calculation(type, function, operands);
      }
    }
    long bits = function.apply(bitsOf(operands.get(0)), bitsOf(operands.get(operands.size() - 1)));
    if (type.isFloating()) {
      return new Expr.Real(
          type, Double.longBitsToDouble(type.isSingle() ? Fpu.FROM_FLOAT.apply(bits, 0) : bits));
    }
    return new Expr.Constant(
        type,
        type.isWide() ? bits : type.isUnsigned() ? Integer.toUnsignedLong((int) bits) : (int) bits);
  }

  /** Returns a constant as registers hold it. */
  public static long bitsOf(Expr constant) {
    if (constant instanceof Expr.Real real) {
      long bits = Double.doubleToRawLongBits(real.value());
      return real.type().isSingle() ? Fpu.TO_FLOAT.apply(bits, 0) : bits;
    }
    return ((Expr.Constant) constant).value();
  }

  /** Converts from or to floating point. A char or a short is left as an int, to be narrowed. */
  public static Expr convert(Expr value, Type to) {
    if (value.type().isSingle() && to.isSingle()) {
      return value;
    }
    Expr real = widened(value);
    if (to.isFloating()) {
      return to.isSingle() ? apply(Fpu.TO_FLOAT, to, List.of(real)) : real;
    }
    if (to.isBool()) {
      return isTrue(real);
    }
    boolean unsigned = to.isUnsigned() && to.size() >= Type.WORD;
    Fpu function =
        to.isWide() && unsigned
            ? Fpu.TO_UNSIGNED_WIDE
            : to.isWide() || unsigned ? Fpu.TO_WIDE : Fpu.TO_INT;
    return apply(function, to.size() < Type.WORD ? Types.INT : to, List.of(real));
  }

  /** Returns any number as a double. */
  public static Expr widened(Expr value) {
    Type from = value.type();
    if (from.isFloating() && !from.isSingle()) {
      return value;
    }
    Fpu whole =
        from.isWide()
            ? (from.isUnsigned() ? Fpu.FROM_UNSIGNED_WIDE : Fpu.FROM_WIDE)
            : (from.isUnsigned() ? Fpu.FROM_UNSIGNED : Fpu.FROM_INT);
    return apply(from.isSingle() ? Fpu.FROM_FLOAT : whole, Types.DOUBLE, List.of(value));
  }

  /** Returns the int that says whether a number is not 0. */
  public static Expr isTrue(Expr value) {
    return binary(Operator.NOT_EQUAL, value, new Expr.Real(Types.DOUBLE, 0));
  }

  public static Expr negated(Expr value) {
    return convert(apply(Fpu.NEG, Types.DOUBLE, List.of(widened(value))), value.type().plain());
  }

  /** Combines two operands. Unless they are compared, the result has the left one's type. */
  public static Expr binary(Operator operator, Expr left, Expr right) {
    List<Expr> both = List.of(widened(left), widened(right));

    return switch (operator) {
      case EQUAL -> apply(Fpu.EQ, Types.INT, both);
      case NOT_EQUAL -> not(apply(Fpu.EQ, Types.INT, both));
      case LESS -> apply(Fpu.LT, Types.INT, both);
      case LESS_OR_EQUAL -> apply(Fpu.LE, Types.INT, both);
      case GREATER -> apply(Fpu.GT, Types.INT, both);
      case GREATER_OR_EQUAL -> apply(Fpu.GE, Types.INT, both);
      default -> convert(apply(arithmetic(operator), Types.DOUBLE, both), left.type().plain());
    };
  }

  private static Fpu arithmetic(Operator operator) {
    return switch (operator) {
      case ADD -> Fpu.ADD;
      case SUBTRACT -> Fpu.SUB;
      case MULTIPLY -> Fpu.MUL;
      default -> Fpu.DIV;
    };
  }

  private static Expr not(Expr truth) {
    return truth instanceof Expr.Constant known
        ? Expr.of(known.value() == 0 ? 1 : 0)
        : new Expr.Binary(Types.INT, Operator.EQUAL, truth, Expr.ZERO);
  }
}
