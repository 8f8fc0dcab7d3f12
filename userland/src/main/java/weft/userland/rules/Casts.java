package weft.userland.rules;

import static weft.runtime.rule.Term.number;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import weft.kernel.exe.Shape.Scalar;
import weft.runtime.rule.Term;
import weft.runtime.rule.Term.Operation;

/** C's own integer types, and what a cast to one of them does to a value. */
final class Casts {
  private static final Pattern INTEGER =
      Pattern.compile("(?:(?:(?:un)?signed|char|short|int|long|size_t|u?intptr_t)(?: |$))+");

  private Casts() {}

  /** Returns the type that words such as {@code unsigned short} name. */
  static Optional<Scalar> integerNamed(String name) {
    if (!INTEGER.matcher(name).matches()) {
      return Optional.empty();
    }
    List<String> words = List.of(name.split(" ", -1));
    if (words.indexOf("long") != words.lastIndexOf("long")) {
      return Optional.of(new Scalar(Long.BYTES, Scalar.Kind.WIDE));
    }
    int size = words.contains("char") ? 1 : words.contains("short") ? Short.BYTES : Integer.BYTES;
    boolean unsigned =
        words.stream().anyMatch(word -> word.startsWith("u") || word.equals("size_t"));
    return Optional.of(new Scalar(size, unsigned ? Scalar.Kind.UNSIGNED : Scalar.Kind.SIGNED));
  }

  /** Cuts a value down to a type, in arithmetic that has so many bits. */
  static Term convert(Term value, Scalar type, int bits) {
    int kept = type.size() * Byte.SIZE;
    if (kept >= bits) {
      return value;
    }
    if (type.kind() == Scalar.Kind.UNSIGNED) {
      Term count = Term.of(Operation.SHL, 0, number(1), number(kept));
      return Term.of(Operation.AND, 0, value, Term.of(Operation.SUB, 0, count, number(1)));
    }
    Term lost = number(bits - kept);
    return Term.of(Operation.SAR, 0, Term.of(Operation.SHL, 0, value, lost), lost);
  }
}
