package weft.userland.source;

import java.util.Locale;

/** How a line of somebody's text looks in a terminal. */
public final class TerminalText {
  private static final int TAB_STOP = 8;

  private TerminalText() {}

  /** Turns tabs into spaces, and spells out whatever could steer a terminal, newlines too. */
  public static String harmless(String line) {
    StringBuilder shown = new StringBuilder();
    int column = 0;
    for (int at = 0; at < line.length(); ) {
      int character = line.codePointAt(at);
      at += Character.charCount(character);
      String piece = Character.toString(character);
      if (character == '\t') {
        piece = " ".repeat(TAB_STOP - column % TAB_STOP);
      } else if (isInvisible(character)) {
        piece = "<" + codeOf(character) + ">";
      }
      shown.append(piece);
      column += width(piece);
    }
    return shown.toString();
  }

  /** Returns how many columns the text takes. A Chinese character takes two. */
  public static int width(String text) {
    int width = 0;
    for (int at = 0; at < text.length(); ) {
      int character = text.codePointAt(at);
      at += Character.charCount(character);
      int type = Character.getType(character);
      if (type != Character.NON_SPACING_MARK && type != Character.ENCLOSING_MARK) {
        width += isWide(character) ? 2 : 1;
      }
    }
    return width;
  }

  /** Returns whether the character is a control or a formatting mark, with no shape of its own. */
  public static boolean isInvisible(int character) {
    return switch (Character.getType(character)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }

  /** Returns a character's number as Unicode writes it: {@code U+00A0}. */
  static String codeOf(int character) {
    String digits = Integer.toHexString(character).toUpperCase(Locale.ROOT);
    return "U+" + "0".repeat(Math.max(0, 4 - digits.length())) + digits;
  }

  private static boolean isWide(int character) {
    return (character >= 0x1100 && character <= 0x115F) // Hangul letters
        || (character >= 0x2E80 && character <= 0xA4CF) // Chinese, kana and their punctuation
        || (character >= 0xAC00 && character <= 0xD7A3) // Hangul syllables
        || (character >= 0xF900 && character <= 0xFAFF) // compatibility ideographs
        || (character >= 0xFE30 && character <= 0xFE6F) // vertical and small punctuation
        || (character >= 0xFF01 && character <= 0xFF60) // full-width ASCII
        || (character >= 0xFFE0 && character <= 0xFFE6) // full-width signs
        || (character >= 0x1F300 && character <= 0x1FAFF) // emoji
        || (character >= 0x20000 && character <= 0x3FFFD); // rare ideographs
  }
}
