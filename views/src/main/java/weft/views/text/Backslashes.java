package weft.views.text;

import java.util.ArrayList;
import java.util.List;

/** Spreads a command over several lines in the way that a Unix shell joins again. */
final class Backslashes {
  private static final String GOES_ON = " \\";

  private Backslashes() {}

  /** Returns the lines. A word is never cut, so one that is too wide sticks out. */
  static List<String> split(String command, int first, int rest) {
    List<String> lines = new ArrayList<>();
    List<String> parts = parts(command);
    String line = parts.get(0);
    for (int index = 1; index < parts.size(); index++) {
      String longer = line + " " + parts.get(index);
      int needed = Text.width(longer) + (index < parts.size() - 1 ? GOES_ON.length() : 0);
      if (needed <= (lines.isEmpty() ? first : rest)) {
        line = longer;
      } else {
        lines.add(line + GOES_ON);
        line = parts.get(index);
      }
    }
    lines.add(line);
    return lines;
  }

  /** Splits at the spaces outside quotes, for inside them a backslash would be taken as text. */
  private static List<String> parts(String command) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    char quote = 0;
    for (int at = 0; at < command.length(); at++) {
      char next = command.charAt(at);
      if (quote != 0) {
        quote = next == quote ? 0 : quote;
      } else if (next == '\'' || next == '"') {
        quote = next;
      } else if (next == ' ') {
        parts.add(command.substring(start, at));
        start = at + 1;
      }
    }
    parts.add(command.substring(start));
    return parts;
  }
}
