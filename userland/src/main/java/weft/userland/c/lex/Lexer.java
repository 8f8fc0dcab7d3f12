package weft.userland.c.lex;

import java.util.ArrayList;
import java.util.List;
import weft.userland.c.lex.Token.Kind;
import weft.userland.source.Typography;

/** Cuts text into tokens. Outside literals, what slides put in place of ASCII reads as ASCII. */
public final class Lexer {
  private static final String PUNCTUATION = "!#%&()*+,-./:;<=>?[]^{|}~";

  /** The marks of several characters, longest first. */
  private static final String[] COMPOUNDS = {
    "<<=", ">>=", "...", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=",
    "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##"
  };

  private final Place origin;
  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int line;
  private int column = 1;
  private boolean spaced;
  private boolean startsLine = true;

  private Lexer(String text, Place origin) {
    this.text = text;
    this.origin = origin;
    this.line = origin.line();
  }

  /** Returns the tokens of a text that starts on the origin's line. */
  public static List<Token> tokens(String text, Place origin) {
    Lexer lexer = new Lexer(text, origin);
    while (lexer.skipSpace()) {
      lexer.token();
    }
    return lexer.tokens;
  }

  private Place here() {
    return new Place(origin.source(), line, column, origin.library());
  }

  /** Returns the character at this index as ASCII if it can be, or 0 past the end. */
  private int plainAt(int index) {
    char character = index < text.length() ? text.charAt(index) : 0;
    return character < 0x80 ? character : Typography.plain(text.codePointAt(index));
  }

  private int take() {
    int character = text.codePointAt(at);
    at += Character.charCount(character);
    line += character == '\n' ? 1 : 0;
    column = character == '\n' ? 1 : column + 1;
    return character;
  }

  /** Skips a backslash that ends its line, with the line's end. */
  private boolean skipSplice() {
    if (plainAt(at) != '\\') {
      return false;
    }
    int end = at + 1;
    while (plainAt(end) == ' ' || plainAt(end) == '\t') {
      end++;
    }
    boolean splice = plainAt(end) == '\n';
    while (splice && at <= end) {
      take();
    }
    return splice;
  }

  private boolean skipSpace() {
    while (at < text.length()) {
      int next = plainAt(at);
      if (next == '\\' && skipSplice()) {
        continue;
      } else if (next == '/' && plainAt(at + 1) == '/') {
        while (at < text.length() && plainAt(at) != '\n') {
          if (!skipSplice()) {
            take();
          }
        }
      } else if (next == '/' && plainAt(at + 1) == '*') {
        skipBlockComment();
      } else if (Character.isWhitespace(next) || next == 0x1A) { // DOS ended files with 0x1A
        startsLine |= take() == '\n';
      } else {
        return true;
      }
      spaced = true;
    }
    return false;
  }

  private void skipBlockComment() {
    Place start = here();
    // A comment that opens in ASCII closes in ASCII: any other mark inside it is only text.
    boolean ascii = text.startsWith("/*", at);
    take();
    take();
    while (ascii ? !text.startsWith("*/", at) : !comesNext("*/")) {
      if (at >= text.length()) {
        throw start.error("this comment never ends", "close it with */");
      }
      take();
    }
    take();
    take();
  }

  private void token() {
    Place place = here();
    int next = plainAt(at);
    if (isDigit(next) || (next == '.' && isDigit(plainAt(at + 1)))) {
      add(Kind.NUMBER, word(true), place);
    } else if (isLetter(next)) {
      add(Kind.NAME, word(false), place);
    } else if (next == '"' || next == '\'') {
      literal(place);
    } else if (text.charAt(at) == '–' || text.charAt(at) == '—') {
      longDash(place);
    } else if (PUNCTUATION.indexOf(next) >= 0) {
      add(Kind.PUNCTUATION, punctuation(), place);
    } else {
      add(Kind.INVALID, Character.toString(take()), place);
    }
  }

  /** Returns what is wrong with a token that is {@link Kind#INVALID}. */
  public static String complaint(Token invalid) {
    int first = invalid.text().codePointAt(0);
    if (first == '"' || first == '\'') {
      return "this " + (char) first + " is not closed on its line";
    }
    if (first == '–' || first == '—') {
      return Typography.describe(first) + " could mean - or --; type it again";
    }
    String hint = Typography.hint(first);
    return Typography.describe(first)
        + " has no meaning in C"
        + (hint.isEmpty() ? "" : "; " + hint);
  }

  private void add(Kind kind, String spelling, Place place) {
    Limit.TOKENS.check(tokens.size(), place);
    Limit.TOKEN_LENGTH.check(spelling.length(), place);
    tokens.add(new Token(kind, spelling, place, spaced, startsLine));
    spaced = false;
    startsLine = false;
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isLetter(int character) {
    return character == '_' || character == '$' || Character.isLetter(character);
  }

  private String word(boolean number) {
    StringBuilder word = new StringBuilder();
    for (int last = 0; ; ) {
      int next = plainAt(at);
      boolean sign = (next == '+' || next == '-') && "eEpP".indexOf(last) >= 0;
      if (isLetter(next) || isDigit(next) || (number && (next == '.' || sign))) {
        take();
        word.appendCodePoint(next);
        last = next;
      } else if (!skipSplice()) {
        return word.toString();
      }
    }
  }

  private void literal(Place place) {
    int opening = take();
    char quote = (char) Typography.plain(opening);
    StringBuilder literal = new StringBuilder().append(quote);
    while (at < text.length() && text.charAt(at) != '\n') {
      if (skipSplice()) {
        continue;
      }
      int next = take();
      if (Typography.closes(opening, next)) {
        add(quote == '"' ? Kind.STRING : Kind.CHARACTER, literal.append(quote).toString(), place);
        return;
      }
      literal.appendCodePoint(next);
      if (next == '\\' && at < text.length()) {
        literal.appendCodePoint(take());
      }
    }
    add(Kind.INVALID, literal.toString(), place);
  }

  /** Word processors make a long dash of both - and --, so its neighbours must tell which. */
  private void longDash(Place place) {
    Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
    boolean afterOperand = last != null && (last.kind() != Kind.PUNCTUATION || last.nesting() < 0);
    int following = plainAt(at + 1);
    if (following == ';' || following == ')' || following == ']') {
      take();
      add(Kind.PUNCTUATION, "--", place);
    } else if (isLetter(following) && (!afterOperand || spaced || startsLine)) {
      add(Kind.INVALID, Character.toString(take()), place);
    } else {
      add(Kind.PUNCTUATION, punctuation(), place);
    }
  }

  private String punctuation() {
    int first = plainAt(at);
    for (String compound : COMPOUNDS) {
      if (compound.charAt(0) == first && comesNext(compound)) {
        for (int count = 0; count < compound.length(); count++) {
          take();
        }
        return compound;
      }
    }
    return Character.toString(Typography.plain(take())).intern();
  }

  private boolean comesNext(String mark) {
    for (int index = 0; index < mark.length(); index++) {
      if (plainAt(at + index) != mark.charAt(index)) {
        return false;
      }
    }
    return true;
  }
}
