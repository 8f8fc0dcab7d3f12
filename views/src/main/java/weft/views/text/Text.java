package weft.views.text;

import java.util.List;
import java.util.StringJoiner;
import weft.userland.source.TerminalText;

/** Small jobs on text that is about to be shown. */
public final class Text {
  private Text() {}

  /**
   * Writes out every character that could steer a terminal, apart from tabs and line ends. The form
   * is JSON's own escape, so JSON that passes through here keeps its meaning.
   */
  public static String safe(String text) {
    StringBuilder safe = null;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (steersTerminal(next) && !text.startsWith("\r\n", at)) {
        safe = safe == null ? new StringBuilder().append(text, 0, at) : safe;
        safe.append("\\u").append(Integer.toHexString(0x10000 | next), 1, 5);
      } else if (safe != null) {
        safe.append(next);
      }
    }
    return safe == null ? text : safe.toString();
  }

  private static boolean steersTerminal(char next) {
    boolean reordersText = (next >= 0x202A && next <= 0x202E) || (next >= 0x2066 && next <= 0x2069);
    return reordersText || (Character.isISOControl(next) && next != '\n' && next != '\t');
  }

  /** Returns the text safe and on one line, so that {@link #width} is true of it. */
  public static String oneLine(String text) {
    return safe(text.replace("\r", "\\r").replace("\n", "\\n").replace('\t', ' '));
  }

  /** Returns how many terminal columns one line takes: a Chinese character takes two. */
  public static int width(String line) {
    return TerminalText.width(line);
  }

  private static int width(int codePoint) {
    return width(Character.toString(codePoint));
  }

  static int widestWord(String line) {
    int widest = 0;
    for (String word : line.split(" ", -1)) {
      widest = Math.max(widest, width(word));
    }
    return widest;
  }

  /** Adds spaces on the right, up to so many columns. */
  public static String pad(String line, int columns) {
    return line + " ".repeat(Math.max(0, columns - width(line)));
  }

  /** Cuts a line that is wider than so many columns, and ends it with three dots. */
  public static String clip(String line, int columns) {
    if (width(line) <= columns) {
      return line;
    }
    String dots = ".".repeat(Math.max(0, Math.min(3, columns)));
    int end = 0;
    for (int room = columns - dots.length(); room >= width(line.codePointAt(end)); ) {
      room -= width(line.codePointAt(end));
      end = line.offsetByCodePoints(end, 1);
    }
    return line.substring(0, end) + dots;
  }

  /** Returns, for example, "1 thread" or "1,200 threads". */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns a number with commas between its thousands, under any locale. */
  public static String number(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int at = digits.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Returns the items' strings with commas between them. */
  public static String list(List<?> items) {
    StringJoiner list = new StringJoiner(", ");
    for (Object item : items) {
      list.add(item.toString());
    }
    return list.toString();
  }

  /** Returns a share as a whole percentage, such as "42%". */
  public static String percent(long part, long whole) {
    return (whole == 0 ? 0 : Math.round(100.0 * part / whole)) + "%";
  }
}
