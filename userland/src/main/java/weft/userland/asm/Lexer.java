package weft.userland.asm;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import weft.cpu.isa.Registers;
import weft.userland.asm.Token.Kind;
import weft.userland.source.TerminalText;
import weft.userland.source.Typography;

/** Cuts one line into tokens. */
final class Lexer {
  private static final String SIGNS = ",:[]()+-*/%&|^~=<>";
  private static final List<String> PAIRS = List.of("<<", ">>", "<=", ">=", "==", "!=");
  private static final String ESCAPE_LETTERS = "ntr0\\\"'";
  private static final String ESCAPED = "\n\t\r\0\\\"'";
  private static final int END = -1;

  private final Line line;
  private final String text;
  private int at;
  private int start;

  Lexer(Line line, int offset) {
    this.line = line;
    this.text = line.text();
    this.at = offset;
  }

  static boolean startsName(int character) {
    return Character.isLetter(character) || character == '_';
  }

  static boolean continuesName(int character) {
    int type = Character.getType(character);
    return startsName(character)
        || Character.isDigit(character)
        || character == '.'
        || character == '$'
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  /** Returns the string literal that stands for these bytes, given one to a char. */
  static String literal(String bytes) {
    byte[] raw = bytes.getBytes(StandardCharsets.ISO_8859_1);
    String decoded = new String(raw, StandardCharsets.UTF_8);
    boolean isText = Arrays.equals(raw, decoded.getBytes(StandardCharsets.UTF_8));
    StringBuilder literal = new StringBuilder("\"");
    for (int character : (isText ? decoded : bytes).codePoints().toArray()) {
      int escape = character == '\'' ? -1 : ESCAPED.indexOf(character);
      if (escape >= 0) {
        literal.append('\\').append(ESCAPE_LETTERS.charAt(escape));
      } else if (TerminalText.isInvisible(character) || (!isText && character >= 0x80)) {
        byte[] part =
            Character.toString(character)
                .getBytes(isText ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
        literal.append(HexFormat.of().withPrefix("\\x").formatHex(part));
      } else {
        literal.appendCodePoint(character);
      }
    }
    return literal.append('"').toString();
  }

  Token next() {
    while (Character.isWhitespace(peek())) {
      advance();
    }
    start = at;
    int first = peek();
    if (first == END || first == ';' || first == '#' || (first == '/' && peekSecond() == '/')) {
      return token(Kind.END, "", 0);
    }
    if (first == '"' || first == '\'') {
      return quoted();
    }
    if (first >= '0' && first <= '9') {
      return number(word());
    }
    if (first == '.' && startsName(peekSecond())) {
      return token(Kind.DIRECTIVE, word(), 0);
    }
    return startsName(first) ? name(word()) : sign(first);
  }

  private Token name(String name) {
    OptionalInt register = name.length() == 2 ? Registers.named(name) : OptionalInt.empty();
    return token(register.isPresent() ? Kind.REGISTER : Kind.NAME, name, register.orElse(0));
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    while (continuesName(peek())) {
      word.appendCodePoint(peek());
      advance();
    }
    if (word.length() > AssemblyLimits.NAME_LENGTH) {
      throw line.mistake(
          start,
          "this word is longer than the limit of " + AssemblyLimits.NAME_LENGTH + " characters",
          "");
    }
    return word.toString();
  }

  // number = digits | "0x" hex digits | "0b" bits
  private Token number(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    int radix = lower.startsWith("0x") ? 16 : lower.startsWith("0b") ? 2 : 10;
    String digits = radix == 10 || lower.length() == 2 ? lower : lower.substring(2);
    // Decimal 2147483648 is let through for the sake of -2147483648.
    long most = radix == 10 ? 1L << 31 : 0xFFFF_FFFFL;
    long value = 0;
    for (int index = 0; index < digits.length(); index++) {
      int digit = Character.digit(digits.charAt(index), radix);
      if (digit < 0) {
        throw line.mistake(
            start,
            "'" + word + "' is not a whole number",
            "numbers look like 42, 0x2A, 0b101 or 'a'");
      }
      value = Math.min(value * radix + digit, most + 1);
    }
    Token token = token(Kind.NUMBER, word, (int) value);
    if (value > most) {
      throw tooLarge(token);
    }
    return token;
  }

  static Mistake tooLarge(Token number) {
    return number.mistake(
        number.quoted() + " does not fit in a word",
        "a word holds -2147483648 to 2147483647, or hex up to 0xFFFFFFFF");
  }

  private Token sign(int first) {
    String sign = Character.toString(first);
    String pair = peekSecond() == END ? sign : sign + Character.toString(peekSecond());
    if (PAIRS.contains(pair)) {
      advance();
      sign = pair;
    } else if (SIGNS.indexOf(first) < 0) {
      int written = text.codePointAt(at);
      throw line.mistake(
          at, Typography.describe(written) + " has no meaning here", Typography.hint(written));
    }
    advance();
    return token(Kind.SIGN, sign, 0);
  }

  private Token quoted() {
    int opening = advance();
    StringBuilder bytes = new StringBuilder();
    int characters = 0;
    int last = 0;
    while (at >= text.length() || !Typography.closes(opening, text.codePointAt(at))) {
      if (at >= text.length()) {
        throw line.mistake(
            start,
            "this quote is never closed",
            "end it with a straight " + (char) Typography.plain(opening) + " on the same line");
      }
      last = advance();
      if (last == '\\' && at < text.length()) {
        last = escape();
        bytes.append((char) last);
      } else {
        bytes.append(
            new String(
                Character.toString(last).getBytes(StandardCharsets.UTF_8),
                StandardCharsets.ISO_8859_1));
      }
      characters++;
    }
    advance();
    if (Typography.plain(opening) == '"') {
      return token(Kind.STRING, bytes.toString(), 0);
    }
    if (characters != 1) {
      throw line.mistake(
          start, "single quotes hold exactly one character", "put text in double quotes");
    }
    return token(Kind.NUMBER, "'", last);
  }

  /** Returns the byte that the escape after a backslash stands for. */
  private int escape() {
    int backslash = at - 1;
    int letter = advance();
    if (ESCAPE_LETTERS.indexOf(letter) >= 0) {
      return ESCAPED.charAt(ESCAPE_LETTERS.indexOf(letter));
    }
    if (letter == 'x'
        && at + 1 < text.length()
        && HexFormat.isHexDigit(text.charAt(at))
        && HexFormat.isHexDigit(text.charAt(at + 1))) {
      at += 2;
      return HexFormat.fromHexDigits(text, at - 2, at);
    }
    throw line.mistake(
        backslash,
        "there is no escape \\" + Character.toString(letter),
        "the escapes are \\n \\t \\r \\0 \\\\ \\\" \\' and \\x with two hex digits");
  }

  private int peek() {
    return plainAt(at);
  }

  private int peekSecond() {
    return plainAt(at + Character.charCount(text.codePointAt(at)));
  }

  private int plainAt(int offset) {
    return offset < text.length() ? Typography.plain(text.codePointAt(offset)) : END;
  }

  /** Moves past one character, and returns it as it was written. */
  private int advance() {
    int character = text.codePointAt(at);
    at += Character.charCount(character);
    return character;
  }

  private Token token(Kind kind, String plain, int value) {
    return new Token(kind, plain, value, line, start, at);
  }
}
