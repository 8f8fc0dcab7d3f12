package weft.userland.c.preprocess;

import java.util.List;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.source.Edition;

/** Works out the condition of an {@code #if}, once its macros have been expanded. */
final class IfExpression {
  /** As in C, an operation is unsigned if either of its operands is. */
  private record Value(long bits, boolean unsigned) {
    static Value of(boolean truth) {
      return new Value(truth ? 1 : 0, false);
    }
  }

  private final Tokens tokens;
  private final Edition edition;
  private int depth;

  private IfExpression(Tokens tokens, Edition edition) {
    this.tokens = tokens;
    this.edition = edition;
  }

  static boolean holds(List<Token> line, Place place, Edition edition) {
    IfExpression condition = new IfExpression(new Tokens(line, place), edition);
    Value value = condition.conditional();
    if (!condition.tokens.atEnd()) {
      throw condition.tokens.expected("an operator");
    }
    return value.bits() != 0;
  }

  // conditional = binary [ "?" conditional ":" conditional ]
  private Value conditional() {
    Limit.NESTING.check(++depth, tokens.place());
    Value value = binary(Operator.LOOSEST);
    if (tokens.accept("?")) {
      Value whenTrue = conditional();
      tokens.expect(":");
      Value whenFalse = conditional();
      Value chosen = value.bits() != 0 ? whenTrue : whenFalse;
      value = new Value(chosen.bits(), whenTrue.unsigned() || whenFalse.unsigned());
    }
    depth--;
    return value;
  }

  // binary = unary { operator unary }
  private Value binary(int precedence) {
    Value left = unary();
    while (true) {
      Operator operator = Operator.written(tokens.peek().text());
      if (operator == null || operator.precedence() < precedence) {
        return left;
      }
      tokens.next();
      Value right = binary(operator.precedence() + 1);
      boolean unsigned = left.unsigned() || (right.unsigned() && !operator.isShift());
      boolean givesTruth =
          operator.isComparison()
              || operator == Operator.LOGICAL_AND
              || operator == Operator.LOGICAL_OR;
      // A division by 0 is most often on the side of an && that does not count.
      long bits =
          operator.isDivision() && right.bits() == 0
              ? 0
              : operator.apply(left.bits(), right.bits(), unsigned);
      left = new Value(bits, unsigned && !givesTruth);
    }
  }

  // unary = ( "!" | "-" | "+" | "~" ) unary | "(" conditional ")" | number | character | name
  private Value unary() {
    Limit.NESTING.check(++depth, tokens.place());
    Token token = tokens.next();
    Value value =
        switch (token.text()) {
          case "!" -> Value.of(unary().bits() == 0);
          case "+" -> unary();
          case "-", "~" -> {
            Value operand = unary();
            yield new Value(token.is("-") ? -operand.bits() : ~operand.bits(), operand.unsigned());
          }
          case "(" -> {
            Value inner = conditional();
            tokens.expect(")");
            yield inner;
          }
          default -> operand(token);
        };
    depth--;
    return value;
  }

  private Value operand(Token token) {
    return switch (token.kind()) {
      case NUMBER -> {
        Literals.Whole whole = Literals.whole(token);
        yield new Value(
            whole.value(), edition == Edition.CURRENT && (whole.unsigned() || whole.value() < 0));
      }
      case CHARACTER -> new Value(Literals.character(token), false);
      case NAME, FINAL_NAME -> Value.of(token.is("true"));
      default -> throw token.place().error("this #if needs a number here");
    };
  }
}
