package weft.userland.asm;

import java.nio.charset.StandardCharsets;

/**
 * One word or sign of a line.
 *
 * @param text in plain ASCII punctuation; for a string its UTF-8 bytes, one to a char
 * @param value the value of a number, or the number of a register
 */
record Token(Kind kind, String text, int value, Line line, int start, int end) {
  enum Kind {
    NAME,
    REGISTER,
    DIRECTIVE,
    NUMBER,
    STRING,
    SIGN,
    END
  }

  private static final int LONGEST_QUOTE = 60;

  boolean is(String sign) {
    return kind == Kind.SIGN && text.equals(sign);
  }

  /** Returns the text that a string's bytes spell. */
  String decoded() {
    return new String(text.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }

  /** Returns the token as it was written, in quotes, for a message. */
  String quoted() {
    if (kind == Kind.END) {
      return "the end of the line";
    }
    int cut = Math.min(end, start + LONGEST_QUOTE);
    return "'" + line.text().substring(start, cut) + (cut < end ? "...'" : "'");
  }

  Mistake mistake(String message) {
    return mistake(message, "");
  }

  Mistake mistake(String message, String hint) {
    return line.mistake(start, message, hint);
  }
}
