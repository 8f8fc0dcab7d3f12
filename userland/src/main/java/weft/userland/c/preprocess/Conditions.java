package weft.userland.c.preprocess;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.source.BuildException;
import weft.userland.source.Edition;
import weft.userland.source.Source;

/**
 * Decides an {@code #if} and its kin. What is left once names are numbers is an {@link
 * IfExpression}.
 */
final class Conditions {
  private final Map<String, Macro> macros;
  private final Expander expander;
  private final Headers standardHeaders;
  private final Edition edition;
  private final Set<String> undefined = new HashSet<>();

  /** The standard headers that have been included so far. */
  private final Set<String> headers;

  Conditions(
      Map<String, Macro> macros, Expander expander, Headers standardHeaders, Set<String> headers) {
    this.macros = macros;
    this.expander = expander;
    this.standardHeaders = standardHeaders;
    this.edition = standardHeaders.edition();
    this.headers = headers;
  }

  /** Notes an {@code #undef}, which also hides a constant of the library's. */
  void undefine(String name) {
    undefined.add(name);
  }

  boolean holds(Token directive, Tokens line, Source reading) {
    if (directive.is("else")) {
      return true;
    }
    if (directive.text().endsWith("def")) {
      return isDefined(line.name().text()) != directive.text().endsWith("ndef");
    }
    List<Token> condition = new ArrayList<>();
    while (!line.atEnd()) {
      Token token = line.next();
      if (token.is("defined")) {
        boolean bracketed = line.accept("(");
        token = token.replacedBy(Token.Kind.NUMBER, isDefined(line.name().text()) ? "1" : "0");
        if (bracketed) {
          line.expect(")");
        }
      } else if (token.is("__has_include") && line.sees("(")) {
        int start = line.position();
        line.skipGroup();
        String written = Token.spell(line.since(start)).replaceAll("[()<>\" ]", "");
        token = token.replacedBy(Token.Kind.NUMBER, canInclude(reading, written) ? "1" : "0");
      }
      condition.add(token);
    }
    List<Token> numbers = new ArrayList<>();
    for (Token token : expander.expand(condition)) {
      Optional<String> value = token.isName() ? libraryConstant(token.text()) : Optional.empty();
      numbers.addAll(
          value.isEmpty() ? List.of(token) : Lexer.tokens("(" + value.get() + ")", token.place()));
    }
    return IfExpression.holds(numbers, directive.place(), edition);
  }

  private boolean isDefined(String name) {
    return macros.containsKey(name)
        || (edition == Edition.CURRENT
            && (Expander.BUILT_IN.contains(name) || name.equals("__has_include")))
        || libraryConstant(name).isPresent();
  }

  /**
   * On Linux, constants such as EINTR are macros, which a program that has included them can test.
   */
  private Optional<String> libraryConstant(String name) {
    boolean hasHeaders = headers.size() > 1 && edition == Edition.CURRENT;
    return hasHeaders && !undefined.contains(name)
        ? standardHeaders.constant(name)
        : Optional.empty();
  }

  private boolean canInclude(Source reading, String name) {
    try {
      return standardHeaders.find(name) != null || !reading.include(name).name().isEmpty();
    } catch (BuildException missing) {
      return false;
    }
  }
}
