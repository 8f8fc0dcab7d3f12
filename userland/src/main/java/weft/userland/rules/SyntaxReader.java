package weft.userland.rules;

import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads expressions in C's notation, without those that change anything or call anything. */
public final class SyntaxReader {
  private static final int MOST_TOKENS = 1000;
  private static final int DEEPEST = 100;
  private static final String REAL =
      "(?:\\d+\\.\\d*|\\.\\d+|\\d+(?=[eE][-+]?\\d))(?:[eE][-+]?\\d+)?[fF]?";

  private static final Pattern TOKEN =
      Pattern.compile(REAL + "|[$\\p{L}\\p{N}_]+|'[^'\\\\]'|->|<<|>>|[=!<>]=|&&|\\|\\||\\S");

  /** The binary operators, from the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private static final Set<String> TYPE_WORDS =
      Set.of(
          "int",
          "long",
          "short",
          "char",
          "signed",
          "unsigned",
          "void",
          "const",
          "struct",
          "size_t",
          "intptr_t",
          "uintptr_t");

  private final List<String> tokens;
  private int position;
  private int depth;

  /**
   * Starts at the beginning of a text.
   *
   * @throws Refusal here and from every method, if the text makes no sense
   */
  public SyntaxReader(String text) {
    tokens = TOKEN.matcher(text).results().map(MatchResult::group).toList();
    if (tokens.size() > MOST_TOKENS) {
      throw new Refusal("this expression is too long");
    }
  }

  // expression = binary [ "?" expression ":" expression ]
  public Syntax expression() {
    if (++depth > DEEPEST) {
      throw new Refusal("this expression is too long");
    }
    Syntax value = binary(0);
    if (accept("?")) {
      value = new Syntax.Conditional(value, closedBy(":"), expression());
    }
    depth--;
    return value;
  }

  // binary = unary { operator unary }
  private Syntax binary(int level) {
    if (level == LEVELS.size()) {
      return unary();
    }
    Syntax left = binary(level + 1);
    while (LEVELS.get(level).contains(peek(0))) {
      left = new Syntax.Binary(tokens.get(position++), left, binary(level + 1));
    }
    return left;
  }

  // unary = ("-" | "+" | "!" | "~" | "*" | "&" | "(" word { word } { "*" } ")") unary | postfix
  private Syntax unary() {
    if (List.of("-", "+", "!", "~", "*", "&").contains(peek(0))) {
      return new Syntax.Unary(tokens.get(position++), unary());
    }
    int words = 0;
    while (peek(0).equals("(") && isName(peek(1 + words))) {
      words++;
    }
    int stars = 0;
    while (words > 0 && peek(1 + words + stars).equals("*")) {
      stars++;
    }
    boolean isType = stars > 0 || (words > 0 && TYPE_WORDS.contains(peek(1)));
    if (!isType || !peek(1 + words + stars).equals(")")) {
      return postfix();
    }
    String type =
        tokens.subList(position + 1, position + 1 + words).stream()
            .filter(word -> !word.equals("const") && !word.equals("volatile"))
            .collect(Collectors.joining(" "));
    position += words + stars + 2;
    return new Syntax.Cast(type, stars, unary());
  }

  // postfix = primary { "[" expression "]" | "." name | "->" name }
  private Syntax postfix() {
    Syntax value = primary();
    while (true) {
      if (accept("[")) {
        value = new Syntax.Element(value, closedBy("]"));
      } else if (accept(".")) {
        value = new Syntax.Member(value, name("the name of a member"));
      } else if (accept("->")) {
        value = new Syntax.Member(new Syntax.Unary("*", value), name("the name of a member"));
      } else {
        return value;
      }
    }
  }

  // primary = number | character | name | "(" expression ")"
  private Syntax primary() {
    if (accept("(")) {
      return closedBy(")");
    }
    String token = peek(0);
    if (token.length() > 2 && token.startsWith("'")) {
      position++;
      return new Syntax.Literal(token.codePointAt(1));
    }
    if (token.matches(REAL)) {
      position++;
      return new Syntax.Real(Double.parseDouble(token));
    }
    try {
      String digits = token.replaceFirst("[uUlL]{1,3}$", "");
      long number = digits.startsWith("0x") ? Long.decode(digits) : Long.parseLong(digits);
      position++;
      return new Syntax.Literal(number);
    } catch (NumberFormatException notANumber) {
      return new Syntax.Name(name("a name or a number"));
    }
  }

  private String name(String what) {
    if (!isName(peek(0))) {
      throw expected(what);
    }
    return tokens.get(position++);
  }

  private static boolean isName(String token) {
    return token.matches("[$\\p{L}_].*");
  }

  private Syntax closedBy(String bracket) {
    Syntax value = expression();
    if (!accept(bracket)) {
      throw expected(bracket);
    }
    return value;
  }

  private String peek(int ahead) {
    return position + ahead < tokens.size() ? tokens.get(position + ahead) : "";
  }

  /** Takes the next token if it is this one. */
  public boolean accept(String token) {
    boolean found = peek(0).equals(token);
    position += found ? 1 : 0;
    return found;
  }

  /** Refuses any text that is left, where {@code what} could have stood. */
  public void expectEnd(String what) {
    if (position < tokens.size()) {
      throw expected(what);
    }
  }

  private Refusal expected(String what) {
    String token = peek(0);
    String hint =
        switch (token) {
          case "=" -> "to compare, write ==";
          case "(" -> "a function or a macro cannot be called here; write out what it computes";
          default -> "";
        };
    String found = token.isEmpty() ? "the end" : Refusal.quoted(token);
    return new Refusal("expected " + what + " at " + found, hint);
  }
}
