package weft.userland.c.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.source.BuildException;

/**
 * A macro's definition.
 *
 * @param parameters null for a macro that is used without brackets
 * @param variadic whether the last parameter takes all the remaining arguments
 */
record Macro(@Nullable List<String> parameters, boolean variadic, List<Token> body) {
  // definition = [ "(" [ name { "," name } ] [ "..." ] ")" ] { token }
  static Macro parse(Tokens line) {
    List<String> parameters = null;
    boolean variadic = false;
    if (line.sees("(") && !line.peek().spaced()) {
      line.next();
      parameters = new ArrayList<>();
      while (!variadic && !line.sees(")")) {
        if (!parameters.isEmpty()) {
          line.expect(",");
        }
        Limit.NESTING.check(parameters.size(), line.place());
        parameters.add(line.sees("...") ? "__VA_ARGS__" : line.name().text());
        variadic = line.accept("...");
      }
      line.expect(")");
    }
    List<Token> body = new ArrayList<>();
    while (!line.atEnd()) {
      body.add(line.next());
    }
    return new Macro(parameters, variadic, body);
  }

  /** Returns which parameter the token names, or -1. */
  int indexOf(Token token) {
    return parameters == null || !token.isName() ? -1 : parameters.indexOf(token.text());
  }

  /** Like {@link #number}, but the value may also be negative or a character. */
  OptionalInt value() {
    List<Token> bare = bare();
    boolean negative = bare.size() == 2 && bare.get(0).is("-");
    if (parameters != null || bare.size() != (negative ? 2 : 1)) {
      return OptionalInt.empty();
    }
    Token token = bare.get(bare.size() - 1);
    try {
      OptionalInt size =
          token.kind() == Token.Kind.CHARACTER
              ? OptionalInt.of(Literals.character(token))
              : whole(token);
      return size.stream().map(value -> negative ? -value : value).findFirst();
    } catch (BuildException malformed) {
      return OptionalInt.empty(); // That is an error only where the macro is used.
    }
  }

  private List<Token> bare() {
    int last = body.size() - 1;
    return last > 0 && body.get(0).is("(") && body.get(last).is(")") ? body.subList(1, last) : body;
  }

  /** Returns the macro's value if it is just a whole number, perhaps in brackets. */
  OptionalInt number() {
    return parameters == null && bare().size() == 1 ? whole(bare().get(0)) : OptionalInt.empty();
  }

  private static OptionalInt whole(Token token) {
    if (token.kind() != Token.Kind.NUMBER || Literals.isReal(token)) {
      return OptionalInt.empty();
    }
    long value = Literals.whole(token).value();
    return value == (int) value ? OptionalInt.of((int) value) : OptionalInt.empty();
  }
}
