package weft.userland.c.lex;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** C's binary operators, with how tightly each binds and what it computes. */
public enum Operator {
  MULTIPLY("*", 10),
  DIVIDE("/", 10),
  REMAINDER("%", 10),
  ADD("+", 9),
  SUBTRACT("-", 9),
  SHIFT_LEFT("<<", 8),
  SHIFT_RIGHT(">>", 8),
  LESS("<", 7),
  LESS_OR_EQUAL("<=", 7),
  GREATER(">", 7),
  GREATER_OR_EQUAL(">=", 7),
  EQUAL("==", 6),
  NOT_EQUAL("!=", 6),
  AND("&", 5),
  XOR("^", 4),
  OR("|", 3),
  LOGICAL_AND("&&", 2),
  LOGICAL_OR("||", 1);

  /** The precedence of the operator that binds least. */
  public static final int LOOSEST = 1;

  private static final List<Operator> ALL = List.of(values());

  private final String mark;
  private final int precedence;

  Operator(String mark, int precedence) {
    this.mark = mark;
    this.precedence = precedence;
  }

  public static @Nullable Operator written(String mark) {
    for (Operator operator : ALL) {
      if (operator.mark.equals(mark)) {
        return operator;
      }
    }
    return null;
  }

  public String mark() {
    return mark;
  }

  public int precedence() {
    return precedence;
  }

  public boolean isComparison() {
    return precedence == LESS.precedence || precedence == EQUAL.precedence;
  }

  public boolean isShift() {
    return precedence == SHIFT_LEFT.precedence;
  }

  public boolean isDivision() {
    return this == DIVIDE || this == REMAINDER;
  }

  /** Returns the comparison that holds just when this one does not. */
  public Operator negated() {
    return switch (this) {
      case LESS -> GREATER_OR_EQUAL;
      case LESS_OR_EQUAL -> GREATER;
      case GREATER -> LESS_OR_EQUAL;
      case GREATER_OR_EQUAL -> LESS;
      case EQUAL -> NOT_EQUAL;
      case NOT_EQUAL -> EQUAL;
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }

  /** Computes in 64 bits. A divisor must not be 0. */
  public long apply(long left, long right, boolean unsigned) {
    int order = unsigned ? Long.compareUnsigned(left, right) : Long.compare(left, right);
    return switch (this) {
      case MULTIPLY -> left * right;
      case DIVIDE -> unsigned ? Long.divideUnsigned(left, right) : left / right;
      case REMAINDER -> unsigned ? Long.remainderUnsigned(left, right) : left % right;
      case ADD -> left + right;
      case SUBTRACT -> left - right;
      case SHIFT_LEFT -> left << right;
      case SHIFT_RIGHT -> unsigned ? left >>> right : left >> right;
      case LESS -> order < 0 ? 1 : 0;
      case LESS_OR_EQUAL -> order <= 0 ? 1 : 0;
      case GREATER -> order > 0 ? 1 : 0;
      case GREATER_OR_EQUAL -> order >= 0 ? 1 : 0;
      case EQUAL -> order == 0 ? 1 : 0;
      case NOT_EQUAL -> order != 0 ? 1 : 0;
      case AND -> left & right;
      case XOR -> left ^ right;
      case OR -> left | right;
      case LOGICAL_AND -> left != 0 && right != 0 ? 1 : 0;
      case LOGICAL_OR -> left != 0 || right != 0 ? 1 : 0;
    };
  }
}
