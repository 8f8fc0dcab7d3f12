package weft.userland.asm;

import org.jspecify.annotations.Nullable;

/**
 * A place in a line. It cuts a token only when asked, so a label still counts when the rest of its
 * line is wrong.
 */
final class Cursor {
  private final Lexer lexer;
  private final String usage;
  private @Nullable Token ahead;
  private int end;

  /** Starts at an offset; {@code usage} is how the statement is written, for hints. */
  Cursor(Line line, int offset, String usage) {
    this.lexer = new Lexer(line, offset);
    this.usage = usage;
    this.end = offset;
  }

  /** Starts just after a token. */
  static Cursor after(Token token, String usage) {
    return new Cursor(token.line(), token.end(), usage);
  }

  Token peek() {
    if (ahead == null) {
      ahead = lexer.next();
    }
    return ahead;
  }

  Token take() {
    Token token = peek();
    ahead = null;
    end = token.end();
    return token;
  }

  /** Returns the text from a token that was taken to the end of the last one. */
  String textFrom(Token first) {
    return first.line().text().substring(first.start(), end);
  }

  boolean at(Token.Kind kind) {
    return peek().kind() == kind;
  }

  /** Takes the next token if it is this sign. */
  boolean accept(String sign) {
    boolean found = peek().is(sign);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String sign) {
    if (!accept(sign)) {
      throw expected("'" + sign + "'");
    }
  }

  Token expect(Token.Kind kind, String what) {
    if (!at(kind)) {
      throw expected(what);
    }
    return take();
  }

  Token name() {
    if (at(Token.Kind.REGISTER)) {
      throw peek().mistake(peek().quoted() + " is a register, so it cannot be a name", hint());
    }
    return expect(Token.Kind.NAME, "a name");
  }

  void expectEnd() {
    expect(Token.Kind.END, "the end of the line");
  }

  Mistake expected(String what) {
    return peek().mistake("expected " + what + ", but found " + peek().quoted(), hint());
  }

  String hint() {
    return usage.isEmpty() ? "" : "it is written: " + usage;
  }
}
