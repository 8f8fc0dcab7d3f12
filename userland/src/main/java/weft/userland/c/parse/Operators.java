package weft.userland.c.parse;

import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Reals;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;

/** Gives the operators their types, and works out at once whatever is constant. */
final class Operators {
  private final Parser parser;

  Operators(Parser parser) {
    this.parser = parser;
  }

  Expr binary(Operator operator, Expr first, Expr second, Place place) {
    Conversions conversions = parser.conversions;
    if (operator == Operator.LOGICAL_AND) {
      return conditional(first, asBoolean(second, place), Expr.ZERO, place);
    }
    if (operator == Operator.LOGICAL_OR) {
      return conditional(first, Expr.ONE, asBoolean(second, place), place);
    }
    Expr left = conversions.scalar(first);
    Expr right = conversions.scalar(second);
    if (left.type().isPointer() || right.type().isPointer()) {
      return withPointer(operator, left, right, place);
    }
    boolean takesReals =
        operator.isComparison()
            || (operator.precedence() >= Operator.ADD.precedence()
                && operator != Operator.REMAINDER);
    left = takesReals ? conversions.number(left, place) : conversions.whole(left, place);
    right = takesReals ? conversions.number(right, place) : conversions.whole(right, place);
    if (operator.isShift()) {
      return combine(operator, left, Conversions.convert(right, Types.INT), place);
    }
    Type type = Conversions.common(left.type(), right.type());
    return combine(
        operator, Conversions.convert(left, type), Conversions.convert(right, type), place);
  }

  /** Combines operands that have been converted. */
  private Expr combine(Operator operator, Expr left, Expr right, Place place) {
    if (left.type().isFloating()) {
      return Reals.binary(operator, left, right);
    }
    Type type = operator.isComparison() ? Types.INT : left.type().plain();
    if (left instanceof Expr.Constant a
        && right instanceof Expr.Constant b
        && !(operator.isDivision() && b.value() == 0)) {
      if (type.isLong() && Trees.canOverflow(operator)) {
        parser.conversions.warnIfCut(operator.apply(a.value(), b.value(), false), type, place);
      }
      long amount = operator.isShift() ? b.value() & (Byte.SIZE * type.size() - 1) : b.value();
      return Conversions.constant(
          type, operator.apply(a.value(), amount, left.type().isUnsigned()));
    }

    if (operator == Operator.MULTIPLY && Trees.isConstant(right, 1) && !Trees.isLvalue(left)) {
      return left;
    }
    if (type.isWide() && operator.isDivision()) {
      String routine =
          (operator == Operator.DIVIDE ? "__quotient" : "__remainder")
              + (type.isUnsigned() ? "_unsigned" : "");
      return parser.library.call(routine, place, left, right);
    }
    if (Trees.uncast(left) instanceof Expr.Sys sys && sys.call().equals("random")) {
      if (operator == Operator.REMAINDER) {
        return new Expr.Draw(type, right);
      }
      if (operator == Operator.AND
          && right instanceof Expr.Constant mask
          && Long.bitCount(mask.value() + 1) == 1
          && mask.value() < Short.MAX_VALUE) {
        return new Expr.Draw(type, Expr.of((int) mask.value() + 1));
      }
    }
    return new Expr.Binary(
        type,
        operator,
        left,
        right,
        parser.isCurrent()
            && !parser.inLibrary()
            && (Trees.canOverflow(operator) || operator == Operator.DIVIDE));
  }

  /** Returns {@code -operand}, or with {@code ADD} {@code +operand}. A real 0 has a sign too. */
  Expr signed(Operator sign, Expr operand, Place place) {
    Expr number = parser.conversions.number(operand, place);
    if (number.type().isFloating()) {
      return sign == Operator.ADD ? number : Reals.negated(number);
    }
    return sign == Operator.ADD
        ? binary(sign, number, Expr.ZERO, place)
        : binary(sign, Expr.ZERO, number, place);
  }

  private Expr withPointer(Operator operator, Expr left, Expr right, Place place) {
    if (operator.isComparison()) {
      return combine(
          operator,
          parser.conversions.cast(left, Types.UNSIGNED, place),
          parser.conversions.cast(right, Types.UNSIGNED, place),
          place);
    }
    if (operator == Operator.ADD && !left.type().isPointer()) {
      return withPointer(operator, right, left, place);
    }
    if (!left.type().isPointer() || (operator != Operator.ADD && operator != Operator.SUBTRACT)) {
      throw place.error("a pointer cannot be an operand of " + operator.mark() + " here");
    }
    Expr stride = sizeOf(left.type().target(), place);
    if (operator == Operator.SUBTRACT && right.type().isPointer()) {
      Expr bytes =
          combine(
              operator,
              Conversions.convert(left, Types.INT),
              Conversions.convert(right, Types.INT),
              place);
      return Conversions.convert(
          combine(Operator.DIVIDE, bytes, stride, place), parser.conversions.asLong(Types.INT));
    }
    Expr index = Conversions.convert(parser.conversions.whole(right, place), Types.INT);
    Expr array = Pointers.decayedArray(left);
    if (array != null && operator == Operator.ADD) {
      return new Expr.Address(left.type(), Pointers.element(array, index, stride));
    }
    return combine(operator, left, combine(Operator.MULTIPLY, index, stride, place), place);
  }

  /** Returns a type's size as an int, which for a variable-length array is no constant. */
  Expr sizeOf(Type type, Place place) {
    if (type instanceof Type.Array array && array.isVariable()) {
      return combine(
          Operator.MULTIPLY, Pointers.lengthOf(array), sizeOf(array.element(), place), place);
    }
    if (!type.isVoid()) {
      parser.structs.requireComplete(type, "", place);
    }
    return Expr.of(type.size());
  }

  Expr not(Expr operand, Place place) {
    return binary(Operator.EQUAL, parser.conversions.truth(operand, place), Expr.ZERO, place);
  }

  private Expr asBoolean(Expr operand, Place place) {
    return binary(Operator.NOT_EQUAL, parser.conversions.truth(operand, place), Expr.ZERO, place);
  }

  Expr conditional(Expr test, Expr first, Expr second, Place place) {
    Conversions conversions = parser.conversions;
    Expr condition = conversions.truth(test, place);
    Expr whenTrue = conversions.value(first);
    Expr whenFalse = conversions.value(second);
    Type type = whenTrue.type().plain();
    Type other = whenFalse.type().plain();
    if (type.isArithmetic() && other.isArithmetic()) {
      type =
          Conversions.common(
              Conversions.promoted(whenTrue).type(), Conversions.promoted(whenFalse).type());
    } else if (other.isVoid()
        || (other.isPointer() && (type.isWhole() || Trees.isConstant(whenTrue, 0)))) {
      type = other;
    }
    whenTrue = conversions.cast(whenTrue, type, place);
    whenFalse = conversions.cast(whenFalse, type, place);
    if (condition instanceof Expr.Constant constant) {
      return constant.value() != 0 ? whenTrue : whenFalse;
    }
    return new Expr.Conditional(type, condition, whenTrue, whenFalse);
  }
}
