package weft.userland.source;

import java.util.Locale;

/** What slides, word processors and Chinese keyboards put in place of ASCII. */
public final class Typography {
  private static final int FULL_WIDTH_FIRST = 0xFF01;
  private static final int FULL_WIDTH_LAST = 0xFF5E;

  private Typography() {}

  /**
   * Returns the ASCII character that this one stands for beyond doubt, or else the character
   * itself. Lexers use it outside strings only.
   */
  public static int plain(int character) {
    if (character < 0x80) {
      return character;
    }
    if (character >= FULL_WIDTH_FIRST && character <= FULL_WIDTH_LAST) {
      return character - FULL_WIDTH_FIRST + '!';
    }
    return switch (character) {
      case 0x200B, 0x2060, 0xFEFF -> ' '; // spaces of no width
      case '‘', '’' -> '\'';
      case '“', '”', '„' -> '"';
      case '‐', '‑', '‒', '–', '—', '−' -> '-';
      case '×', '∗' -> '*';
      case '、' -> ',';
      case '。' -> '.';
      case '【' -> '[';
      case '】' -> ']';
      default -> Character.isSpaceChar(character) ? ' ' : character;
    };
  }

  /**
   * Returns whether a character ends the string that {@code opening} began. Between straight
   * quotes, curly ones are text.
   */
  public static boolean closes(int opening, int character) {
    return opening < 0x80 ? character == opening : plain(character) == plain(opening);
  }

  /** Names a character for a message: {@code '≤' (U+2264, less-than or equal to)}. */
  public static String describe(int character) {
    boolean invisible = TerminalText.isInvisible(character);
    String shape = "'" + Character.toString(character) + "'";
    if (character < 0x80 && !invisible) {
      return shape;
    }
    String name = Character.getName(character);
    String code =
        TerminalText.codeOf(character) + (name == null ? "" : ", " + name.toLowerCase(Locale.ROOT));
    return invisible ? code : shape + " (" + code + ")";
  }

  /** Returns what to type in place of a character that no lexer takes, or an empty string. */
  public static String hint(int character) {
    return switch (character) {
      case '≤' -> "write <=";
      case '≥' -> "write >=";
      case '≠' -> "write !=";
      case '÷' -> "write /";
      default -> character < 0x80 ? "" : "if this line was pasted, type it again";
    };
  }
}
