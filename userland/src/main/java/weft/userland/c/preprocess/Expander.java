package weft.userland.c.preprocess;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Token.Kind;
import weft.userland.c.lex.Tokens;
import weft.userland.source.Edition;

/**
 * Replaces macros by their bodies. A body goes back in front of the input to be read again,
 * followed by a mark; until the mark is reached its macro is switched off, so recursion ends.
 */
final class Expander {
  static final Set<String> BUILT_IN = Set.of("__LINE__", "__FILE__", "__COUNTER__");

  private final Map<String, Macro> macros;
  private final Edition edition;
  private final Set<String> expanding = new HashSet<>();
  private final Set<String> used = new HashSet<>();
  private long work;
  private long characters;
  private int depth;
  private int counter;

  Expander(Map<String, Macro> macros, Edition edition) {
    this.edition = edition;
    this.macros = macros;
  }

  boolean hasExpanded(String name) {
    return used.contains(name);
  }

  List<Token> expand(List<Token> tokens) {
    Deque<Token> input = new ArrayDeque<>(tokens);
    List<Token> output = new ArrayList<>();
    while (skipMarks(input)) {
      Token token = input.pop();
      Macro macro = token.kind() == Kind.NAME ? macros.get(token.text()) : null;
      if (macro == null) {
        output.add(builtIn(token));
      } else if (expanding.contains(token.text())) {
        output.add(token.replacedBy(Kind.FINAL_NAME, token.text()));
      } else if (macro.parameters() != null && !(skipMarks(input) && input.getFirst().is("("))) {
        output.add(token);
      } else {
        List<Token> body = substitute(macro, arguments(macro, token, input), token);
        input.push(token.replacedBy(Kind.END, token.text()));
        for (int index = body.size() - 1; index >= 0; index--) {
          input.push(body.get(index));
        }
        expanding.add(token.text());
        used.add(token.text());
      }
      Limit.TOKENS.check(output.size(), token.place());
    }
    return output;
  }

  /** Switches on the macros whose bodies have been read. Returns whether any input is left. */
  private boolean skipMarks(Deque<Token> input) {
    while (!input.isEmpty() && input.getFirst().kind() == Kind.END) {
      expanding.remove(input.pop().text());
    }
    return !input.isEmpty();
  }

  private Token builtIn(Token token) {
    if (token.is("__COUNTER__")) {
      return token.replacedBy(Kind.NUMBER, Integer.toString(counter++));
    }
    if (token.is("__LINE__")) {
      return token.replacedBy(Kind.NUMBER, Integer.toString(token.place().line()));
    }
    return token.is("__FILE__")
        ? token.replacedBy(Kind.STRING, Literals.quoted(token.place().source().name()))
        : token;
  }

  private List<List<Token>> arguments(Macro macro, Token name, Deque<Token> input) {
    List<List<Token>> arguments = new ArrayList<>();
    if (macro.parameters() == null) {
      return arguments;
    }
    int wanted = macro.parameters().size();
    List<Token> argument = new ArrayList<>();
    input.pop();
    for (int open = 1; open > 0; ) {
      if (!skipMarks(input)) {
        throw name.place().error("this call of the macro " + name.text() + " has no closing ')'");
      }
      Token token = input.pop();
      Limit.EXPANSION.check(++work, name.place());
      open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      boolean takesTheRest = macro.variadic() && arguments.size() == wanted - 1;
      if (open == 0 || (open == 1 && token.is(",") && !takesTheRest)) {
        arguments.add(argument);
        argument = new ArrayList<>();
      } else {
        argument.add(token);
      }
    }
    if (macro.variadic() && arguments.size() == wanted - 1) {
      arguments.add(List.of());
    }
    int given = wanted == 0 && arguments.get(0).isEmpty() ? arguments.size() - 1 : arguments.size();
    if (given != wanted) {
      throw name.place()
          .error("the macro " + name.text() + " takes " + wanted + " arguments, not " + given);
    }
    return arguments;
  }

  private List<Token> substitute(Macro macro, List<List<Token>> arguments, Token name) {
    List<Token> result = new ArrayList<>();
    Map<Integer, List<Token>> expanded = new HashMap<>();
    Tokens body = new Tokens(withOptionalParts(macro, arguments, name), name.place());
    boolean leftIsEmpty = true;
    Limit.EXPANSION.check(++work, name.place());
    while (!body.atEnd()) {
      boolean pastes = body.position() > 0 && body.peek(1).kind() != Kind.END && body.accept("##");
      Token token = body.next().movedTo(name.place());
      int parameter = macro.indexOf(token);
      List<Token> piece = List.of(token);
      if (token.is("#") && macro.indexOf(body.peek()) >= 0) {
        piece =
            List.of(
                token.replacedBy(Kind.STRING, quoted(arguments.get(macro.indexOf(body.next())))));
      } else if (parameter >= 0 && (pastes || body.sees("##"))) {
        piece = arguments.get(parameter);
      } else if (parameter >= 0) {
        if (!expanded.containsKey(parameter)) {
          Limit.MACRO_DEPTH.check(++depth, name.place());
          expanded.put(parameter, expand(arguments.get(parameter)));
          depth--;
        }
        piece = Objects.requireNonNull(expanded.get(parameter));
      }
      append(result, piece, pastes && !leftIsEmpty, result.isEmpty() ? name : token);
      leftIsEmpty = piece.isEmpty() && (leftIsEmpty || !pastes);
    }
    return result;
  }

  /**
   * Returns the body, with what is in {@code __VA_OPT__(...)} only if there are extra arguments.
   */
  private static List<Token> withOptionalParts(
      Macro macro, List<List<Token>> arguments, Token name) {
    if (!macro.variadic()) {
      return macro.body();
    }
    List<Token> kept = new ArrayList<>();
    for (Tokens body = new Tokens(macro.body(), name.place()); !body.atEnd(); ) {
      if (body.peek(1).is("(") && body.accept("__VA_OPT__")) {
        int start = body.position();
        body.skipGroup();
        List<Token> group = body.since(start);
        kept.addAll(
            arguments.get(arguments.size() - 1).isEmpty()
                ? List.of()
                : group.subList(1, group.size() - 1));
      } else {
        kept.add(body.next());
      }
    }
    return kept;
  }

  /** The # operator escapes only what is inside literals, so that #x of \n is a line feed. */
  private String quoted(List<Token> argument) {
    List<Token> escaped = new ArrayList<>();
    for (Token token : argument) {
      boolean stray = token.kind() == Kind.INVALID;
      String text = stray && edition == Edition.RELEASED ? Lexer.complaint(token) : token.text();
      String literal = Literals.quoted(text);
      boolean bare = stray && text.equals("\\");
      escaped.add(
          token.replacedBy(token.kind(), bare ? text : literal.substring(1, literal.length() - 1)));
    }
    return '"' + Token.spell(escaped) + '"';
  }

  private void append(List<Token> result, List<Token> piece, boolean pastes, Token position) {
    Limit.EXPANSION.check(work += piece.size() + 1, position.place());
    for (Token token : piece) {
      Limit.TEXT.check(characters += token.text().length(), position.place());
    }
    // gcc's ", ## __VA_ARGS__" pastes nothing, and drops the comma if there are no arguments.
    boolean afterComma = pastes && result.get(result.size() - 1).is(",");
    if (piece.isEmpty()) {
      if (afterComma) {
        result.remove(result.size() - 1);
      }
      return;
    }
    Token first = piece.get(0);
    result.add(
        pastes && !afterComma
            ? paste(result.remove(result.size() - 1), first)
            : new Token(first.kind(), first.text(), first.place(), position.spaced(), false));
    result.addAll(piece.subList(1, piece.size()));
  }

  private Token paste(Token left, Token right) {
    String text = left.text() + right.text();
    Limit.TEXT.check(characters += text.length(), left.place());
    List<Token> joined = Lexer.tokens(text, left.place());
    if (joined.size() != 1) {
      throw left.place()
          .error("## cannot make one token of " + left.describe() + " and " + right.describe());
    }
    return left.replacedBy(joined.get(0).kind(), joined.get(0).text());
  }
}
