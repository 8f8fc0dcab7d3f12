package weft.userland.c.preprocess;

import java.util.List;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;

/** Works out the condition of an {@code #if}, once its macros have been expanded. */
final class IfExpression {
  private final Tokens tokens;
  private int depth;

  private IfExpression(Tokens tokens) {
    this.tokens = tokens;
  }

  static boolean holds(List<Token> line, Place place) {
    IfExpression condition = new IfExpression(new Tokens(line, place));
    long value = condition.conditional();
    if (!condition.tokens.atEnd()) {
      throw condition.tokens.expected("an operator");
    }
    return value != 0;
  }

  // conditional = binary [ "?" conditional ":" conditional ]
  private long conditional() {
    Limit.NESTING.check(++depth, tokens.place());
    long value = binary(Operator.LOOSEST);
    if (tokens.accept("?")) {
      long whenTrue = conditional();
      tokens.expect(":");
      long whenFalse = conditional();
      value = value != 0 ? whenTrue : whenFalse;
    }
    depth--;
    return value;
  }

  // binary = unary { operator unary }
  private long binary(int precedence) {
    long left = unary();
    while (true) {
      Operator operator = Operator.written(tokens.peek().text());
      if (operator == null || operator.precedence() < precedence) {
        return left;
      }
      tokens.next();
      long right = binary(operator.precedence() + 1);
      // A division by 0 is most often on the side of an && that does not count.
      left = operator.isDivision() && right == 0 ? 0 : operator.apply(left, right, false);
    }
  }

  // unary = ( "!" | "-" | "+" | "~" ) unary | "(" conditional ")" | number | character | name
  private long unary() {
    Limit.NESTING.check(++depth, tokens.place());
    Token token = tokens.next();
    long value =
        switch (token.text()) {
          case "!" -> unary() == 0 ? 1 : 0;
          case "-" -> -unary();
          case "+" -> unary();
          case "~" -> ~unary();
          case "(" -> {
            long inner = conditional();
            tokens.expect(")");
            yield inner;
          }
          default -> operand(token);
        };
    depth--;
    return value;
  }

  private static long operand(Token token) {
    return switch (token.kind()) {
      case NUMBER -> Literals.whole(token).value();
      case CHARACTER -> Literals.character(token);
      case NAME, FINAL_NAME -> token.is("true") ? 1 : 0;
      default -> throw token.place().error("this #if needs a number here");
    };
  }
}
