package weft.userland.rules;

/** An expression in C's notation, as it was written. Rules and the debugger give it a meaning. */
public sealed interface Syntax {
  /** A number, or a character in quotes. */
  record Literal(long value) implements Syntax {}

  /** A number with a fraction or an exponent. */
  record Real(double value) implements Syntax {}

  /** A variable, a constant or a register. */
  record Name(String name) implements Syntax {}

  /** One of {@code - + ! ~ * &} before its operand. */
  record Unary(String operator, Syntax operand) implements Syntax {}

  /** Two operands with an operator between them. */
  record Binary(String operator, Syntax left, Syntax right) implements Syntax {}

  /** {@code test ? yes : no}. */
  record Conditional(Syntax test, Syntax yes, Syntax no) implements Syntax {}

  /** {@code whole[index]}. */
  record Element(Syntax whole, Syntax index) implements Syntax {}

  /** {@code whole.name}. An arrow is read as {@code (*whole).name}. */
  record Member(Syntax whole, String name) implements Syntax {
    /** Returns it as one name, which a static with a namesake has, such as {@code log_c.count}. */
    public String dottedName() {
      return whole instanceof Name first ? first.name() + "." + name : "";
    }
  }

  /**
   * {@code (type) operand}.
   *
   * @param type its words without qualifiers, such as {@code unsigned int}
   * @param stars how many stars follow that
   */
  record Cast(String type, int stars, Syntax operand) implements Syntax {}
}
