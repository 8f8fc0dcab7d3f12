package weft.userland.c.lex;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The values of number, character and string tokens. */
public final class Literals {
  /**
   * An integer as written.
   *
   * @param longs how many times its suffix says L
   */
  public record Whole(long value, boolean unsigned, int longs, boolean decimal) {}

  private Literals() {}

  /** Returns whether a number token is floating point. */
  public static boolean isReal(Token number) {
    String text = number.text().toLowerCase(Locale.ROOT);
    return text.contains(".") || text.contains(text.startsWith("0x") ? "p" : "e");
  }

  public static double real(Token number) {
    String text = number.text().toLowerCase(Locale.ROOT);
    try {
      return Double.parseDouble(text.endsWith("l") ? text.substring(0, text.length() - 1) : text);
    } catch (NumberFormatException malformed) {
      throw number.place().error(number.describe() + " is not a number");
    }
  }

  public static Whole whole(Token number) {
    String text = number.text().toLowerCase(Locale.ROOT);
    int end = text.length();
    int longs = 0;
    while (text.charAt(end - 1) == 'l' || text.charAt(end - 1) == 'u') {
      longs += text.charAt(--end) == 'l' ? 1 : 0;
    }
    int radix =
        text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : text.startsWith("0") ? 8 : 10;
    String digits = text.substring(radix == 16 || radix == 2 ? 2 : 0, end);
    try {
      return new Whole(
          Long.parseUnsignedLong(digits, radix), text.indexOf('u') >= 0, longs, radix == 10);
    } catch (NumberFormatException malformed) {
      throw number.place().error(number.describe() + " is not a number that fits in 64 bits");
    }
  }

  /** Returns a character constant's value; several bytes make one number, as in gcc. */
  public static int character(Token literal) {
    String bytes = bytes(literal);
    if (bytes.isEmpty()) {
      throw literal.place().error("there is no character between these quotes");
    }
    int value = 0;
    for (int index = 0; index < bytes.length(); index++) {
      value = value << Byte.SIZE | bytes.charAt(index);
    }
    return bytes.length() == 1 ? (byte) value : value;
  }

  /** Returns a text's UTF-8, one byte to a char. That is how the compiler holds C's strings. */
  public static String bytes(String text) {
    return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }

  /** Returns the bytes between a literal's quotes, with the escapes worked out. */
  public static String bytes(Token literal) {
    String body = bytes(literal.text().substring(1, literal.text().length() - 1));
    StringBuilder bytes = new StringBuilder();
    for (int at = 0; at < body.length(); ) {
      char next = body.charAt(at++);
      if (next != '\\' || at == body.length()) {
        bytes.append(next);
      } else {
        at = escape(body, at, bytes);
      }
    }
    return bytes.toString();
  }

  /** Appends the escape whose letter is at this index, and returns the index after it. */
  private static int escape(String body, int start, StringBuilder bytes) {
    char letter = body.charAt(start);
    boolean octal = letter >= '0' && letter <= '7';
    if (!octal && "xuU".indexOf(letter) < 0) {
      int simple = "abefnrtv".indexOf(letter);
      bytes.append(simple < 0 ? letter : "\007\b\033\f\n\r\t\013".charAt(simple));
      return start + 1;
    }
    int radix = octal ? 8 : 16;
    int at = octal ? start : start + 1;
    int end = Math.min(body.length(), at + (octal ? 3 : letter == 'u' ? 4 : 8));
    int value = 0;
    while (at < end && Character.digit(body.charAt(at), radix) >= 0) {
      value = value * radix + Character.digit(body.charAt(at++), radix);
    }
    if (!octal && letter != 'x' && Character.isValidCodePoint(value)) {
      bytes.append(bytes(Character.toString(value)));
    } else {
      bytes.append((char) (value & 0xFF));
    }
    return at;
  }

  /** Returns the string literal that stands for this text. */
  public static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
