package weft.views.report;

import java.util.Locale;
import weft.kernel.exe.SourceLine;
import weft.views.text.Text;

/** Source lines as reports show them. */
public final class Lines {
  private static final int LONGEST = 60;

  private Lines() {}

  /** Returns whether the file of this name is C, whose reader knows nothing of registers. */
  public static boolean isC(String name) {
    String file = name.toLowerCase(Locale.ROOT);
    return file.endsWith(".c")
        || file.endsWith(".cm")
        || file.endsWith(".h")
        || file.endsWith(".i");
  }

  /** Returns a line's place without the folders of its file, such as {@code queue.h:12}. */
  public static String place(SourceLine line) {
    String place = line.toString();
    return Text.oneLine(
        place.substring(Math.max(place.lastIndexOf('/'), place.lastIndexOf('\\')) + 1));
  }

  /** Returns the line's code, without its comment and with single spaces, cut if it is long. */
  public static String code(SourceLine line) {
    String text = line.text();
    StringBuilder code = new StringBuilder();
    char quote = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (quote == 0 && startsComment(line, at)) {
        break;
      }
      if (quote != 0 || !Character.isWhitespace(next)) {
        code.append(next);
      } else if (at > 0 && !Character.isWhitespace(text.charAt(at - 1))) {
        code.append(' ');
      }
      if (quote != 0 && next == '\\' && at + 1 < text.length()) {
        code.append(text.charAt(++at));
      } else if (next == quote) {
        quote = 0;
      } else if (quote == 0 && (next == '"' || next == '\'')) {
        quote = next;
      }
    }
    return Text.clip(Text.oneLine(code.toString().strip()), LONGEST);
  }

  private static boolean startsComment(SourceLine line, int at) {
    char next = line.text().charAt(at);
    return line.text().startsWith("//", at) || ((next == ';' || next == '#') && !isC(line.file()));
  }
}
