package weft.checker.analysis;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Fpu;

/**
 * A number that is worked out from a random one, and that only rises or only falls as that grows.
 * So a comparison of it changes its answer once at most, and bisection finds where.
 *
 * @param inner what the function is applied to; null for the random number itself
 * @param other the function's other operand, as bits
 * @param first whether the inner curve is the first operand
 */
record Curve(@Nullable Curve inner, Fpu function, long other, boolean first) {
  static final Curve DRAWN = new Curve(null, Fpu.TO_INT, 0, true);

  /** Returns the bits that it has for one random number. */
  long at(int drawn) {
    if (inner == null) {
      return drawn;
    }
    return first ? function.apply(inner.at(drawn), other) : function.apply(other, inner.at(drawn));
  }

  /** Returns the curve after one more function, or null if that may both rise and fall. */
  @Nullable Curve then(Fpu next, long operand, boolean asFirst) {
    boolean steady =
        switch (next) {
          case FROM_INT, FROM_UNSIGNED -> inner == null;
          case FROM_FLOAT -> function == Fpu.TO_FLOAT;
          case ADD,
              SUB,
              MUL,
              LT,
              LE,
              GT,
              GE,
              NEG,
              FLOOR,
              CEIL,
              TRUNC,
              ROUND,
              RINT,
              SQRT,
              EXP,
              LOG,
              LOG2,
              LOG10,
              TO_FLOAT ->
              isDouble();
          case DIV -> isDouble() && asFirst;
          case TO_INT, TO_WIDE ->
              isDouble() && Math.max(size(0), size(Draws.LARGEST)) < Integer.MAX_VALUE;
          default -> false;
        };
    Curve curve = new Curve(this, next, operand, asFirst);
    return steady && !(curve.isDouble() && Double.isNaN(curve.size(0) + curve.size(Draws.LARGEST)))
        ? curve
        : null;
  }

  private double size(int drawn) {
    return Math.abs(Double.longBitsToDouble(at(drawn)));
  }

  boolean isDouble() {
    return !isWhole() && function != Fpu.TO_FLOAT;
  }

  boolean isWhole() {
    return function.compares() || function == Fpu.TO_INT || function == Fpu.TO_WIDE;
  }

  /**
   * Adds the random numbers at which a whole curve takes a new value. Returns false if they are too
   * many.
   */
  boolean addSteps(Set<Integer> steps) {
    boolean few = steps.size() + Math.abs(at(Draws.LARGEST) - at(0)) < Draws.MOST;
    if (few) {
      addSteps(0, Draws.LARGEST, steps);
    }
    return few;
  }

  private void addSteps(int from, int to, Set<Integer> steps) {
    if (at(from) != at(to) && to - from == 1) {
      steps.add(to);
    } else if (at(from) != at(to)) {
      addSteps(from, (from + to) >>> 1, steps);
      addSteps((from + to) >>> 1, to, steps);
    }
  }
}
