package weft.userland.rules;

import java.util.Optional;
import weft.kernel.exe.Shape.Scalar;

/** The values that a part of an invariant can have, going by the types alone. */
record Range(long least, long most) {
  static Range of(long value) {
    return new Range(value, value);
  }

  /** Returns the range of a C integer type of up to 32 bits. */
  static Optional<Range> of(Scalar type) {
    long count = 1L << type.size() * Byte.SIZE;
    return switch (type.kind()) {
      case SIGNED -> Optional.of(new Range(-count / 2, count / 2 - 1));
      case UNSIGNED -> Optional.of(new Range(0, count - 1));
      default -> Optional.empty();
    };
  }

  Range plus(Range other) {
    return new Range(least + other.least, most + other.most);
  }

  Range minus(Range other) {
    return new Range(least - other.most, most - other.least);
  }

  /** Refuses a comparison whose result no program could change, unless it is of two constants. */
  void requireOpen(String operator, Range other) {
    Range gap = minus(other);
    boolean open =
        switch (operator) {
          case "<", ">=" -> gap.least < 0 && gap.most >= 0;
          case ">", "<=" -> gap.least <= 0 && gap.most > 0;
          case "==", "!=" -> gap.least <= 0 && gap.most >= 0;
          default -> true;
        };
    if (open || gap.least == gap.most) {
      return;
    }
    Range varying = least == most ? other : this;
    Range fixed = least == most ? this : other;
    throw new Refusal(
        "its comparison with %s always gives the same answer, since one side has a type that holds only %d to %d"
            .formatted(operator, varying.least, varying.most),
        varying.least >= 0 && fixed.most <= varying.least
            ? "an unsigned value that goes below 0 becomes a large one; test its upper limit alone, as in"
                + " n <= 8, or cast it, as in (int) n >= 0 (for a char or a short, cast to that)"
            : "compare it with a value that it can reach");
  }
}
