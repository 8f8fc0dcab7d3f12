package weft.userland.c.lex;

import java.util.List;
import weft.userland.c.lex.Token.Kind;
import weft.userland.source.BuildException;

/** A cursor in a list of tokens. Past the last one it sees {@link Kind#END} for ever. */
public final class Tokens {
  private final List<Token> list;
  private final Token end;
  private int at;

  /** The place is where the end is said to be, if there are no tokens. */
  public Tokens(List<Token> list, Place empty) {
    this.list = list;
    Place last = list.isEmpty() ? empty : list.get(list.size() - 1).place();
    this.end = new Token(Kind.END, "", last, true, true);
  }

  public Token peek() {
    return peek(0);
  }

  /** Returns the token so far ahead, or with a negative distance behind. */
  public Token peek(int ahead) {
    return at + ahead >= 0 && at + ahead < list.size() ? list.get(at + ahead) : end;
  }

  public Place place() {
    return peek().place();
  }

  public boolean atEnd() {
    return at >= list.size();
  }

  public boolean sees(String text) {
    return peek().is(text);
  }

  public Token next() {
    return atEnd() ? end : list.get(at++);
  }

  /** Takes the next token if it has this text. */
  public boolean accept(String text) {
    boolean found = sees(text);
    at += found ? 1 : 0;
    return found;
  }

  public void expect(String text) {
    if (!accept(text)) {
      throw expected("'" + text + "'");
    }
  }

  public Token name() {
    if (!peek().isName()) {
      throw expected("a name");
    }
    return next();
  }

  /** Returns the error for something missing. At a line's start, the line before is to blame. */
  public BuildException expected(String what) {
    Token last = peek(-1);
    if (at > 0 && last.place().line() < place().line()) {
      return last.place().error("expected " + what + " after " + last.describe());
    }
    return place().error("expected " + what + " before " + peek().describe());
  }

  /** Takes the next token, and if it opens a bracket all up to the matching one. */
  public void skipGroup() {
    Token opening = peek();
    int depth = 0;
    do {
      if (atEnd()) {
        throw opening.place().error(opening.describe() + " is never closed");
      }
      depth += next().nesting();
    } while (depth > 0);
  }

  public int position() {
    return at;
  }

  public void rewind(int position) {
    at = position;
  }

  /** Returns the tokens that were taken from this position on. */
  public List<Token> since(int position) {
    return list.subList(position, at);
  }

  /** Takes all the tokens that are left. */
  public List<Token> rest() {
    int start = at;
    at = list.size();
    return since(start);
  }
}
