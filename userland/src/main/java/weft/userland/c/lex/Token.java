package weft.userland.c.lex;

import java.util.List;

/**
 * A word, number, literal or punctuation mark.
 *
 * @param text as written, but with plain ASCII punctuation; literals keep their quotes
 * @param spaced whether white space comes before it
 * @param startsLine whether it is the first on its line
 */
public record Token(Kind kind, String text, Place place, boolean spaced, boolean startsLine) {
  /** The sorts of token. */
  public enum Kind {
    NAME,
    /** A macro's name inside its own expansion, which is never expanded again. */
    FINAL_NAME,
    NUMBER,
    CHARACTER,
    STRING,
    PUNCTUATION,
    /** No token at all. It is an error, unless an #if skips it or # makes a string of it. */
    INVALID,
    END
  }

  public boolean is(String other) {
    return text.equals(other);
  }

  public boolean isName() {
    return kind == Kind.NAME || kind == Kind.FINAL_NAME;
  }

  /** Returns a token that stands where this one does. */
  public Token replacedBy(Kind newKind, String newText) {
    return new Token(newKind, newText, place, spaced, false);
  }

  public Token movedTo(Place elsewhere) {
    return new Token(kind, text, elsewhere, spaced, false);
  }

  /** Returns 1 for an opening bracket of any shape, -1 for a closing one, and else 0. */
  public int nesting() {
    if (kind != Kind.PUNCTUATION) {
      return 0;
    }
    return switch (text.charAt(0)) {
      case '(', '[', '{' -> 1;
      case ')', ']', '}' -> -1;
      default -> 0;
    };
  }

  /** Returns how a message names it. */
  public String describe() {
    return kind == Kind.END ? "the end of the file" : "'" + text + "'";
  }

  /** Returns the text of some tokens, spaced as they were written. */
  public static String spell(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    for (Token token : tokens) {
      text.append(token.spaced && !text.isEmpty() ? " " : "").append(token.text);
      Limit.TOKEN_LENGTH.check(text.length(), token.place);
    }
    return text.toString();
  }
}
