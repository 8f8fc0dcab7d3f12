package weft.views.text;

import java.util.ArrayList;
import java.util.List;

/**
 * A typed line, split into words. Spaces separate them, and quotes keep them together. Backslashes
 * and {@code !} mean nothing, so a Windows path stays as typed. An unquoted {@code #} that begins a
 * word starts a comment, and an unquoted {@code &} at the end asks for the background.
 *
 * @param typed each word as it was typed, with its quotes
 * @param unclosed whether the last word's quote is still open
 * @param midWord whether the line ends inside its last word
 */
public record Words(
    List<String> list, List<String> typed, boolean background, boolean unclosed, boolean midWord) {
  private static final String OPENING = "\"'“‘";
  private static final String CLOSING = "\"'”’";

  /** What word processors and Chinese keyboards make of a hyphen or two. */
  private static final String LONG_DASHES = "–—−";

  public static Words split(String line) {
    List<String> words = new ArrayList<>();
    List<String> typed = new ArrayList<>();
    StringBuilder word = null;
    int start = 0;
    int quote = -1;
    boolean background = false;
    for (int at = 0; at < line.length(); at++) {
      char next = line.charAt(at);
      if (quote >= 0 && word != null) {
        if (next == CLOSING.charAt(quote)) {
          quote = -1;
        } else {
          word.append(next);
        }
      } else if (isSpace(next)) {
        if (word != null) {
          words.add(word.toString());
          typed.add(line.substring(start, background ? at - 1 : at));
        }
        word = null;
      } else if (next == '#' && word == null) {
        break;
      } else if ((next == '&' || next == '＆') && isOver(line, at + 1)) {
        background = true;
      } else {
        start = word == null ? at : start;
        word = word == null ? new StringBuilder() : word;
        quote = OPENING.indexOf(next);
        if (quote < 0) {
          word.append(next);
        }
      }
    }
    if (word != null) {
      words.add(word.toString());
      typed.add(line.substring(start, line.length() - (background ? 1 : 0)));
    }
    return new Words(List.copyOf(words), List.copyOf(typed), background, quote >= 0, word != null);
  }

  private static boolean isSpace(char next) {
    return Character.isWhitespace(next) || Character.isSpaceChar(next);
  }

  private static boolean isOver(String line, int from) {
    int at = from;
    while (at < line.length() && isSpace(line.charAt(at))) {
      at++;
    }
    return at == line.length() || (at > from && line.charAt(at) == '#');
  }

  /** Returns a flag that was pasted with long or full-width dashes as it was meant. */
  public static String withPlainDashes(String word) {
    String plain = word.startsWith("－") ? word.replace('－', '-') : word;
    int dashes = 0;
    while (dashes < plain.length() && LONG_DASHES.indexOf(plain.charAt(dashes)) >= 0) {
      dashes++;
    }
    if (dashes == 0 || dashes == plain.length()) {
      return plain;
    }
    String name = plain.substring(dashes);
    return (name.length() == 1 || Character.isUpperCase(name.charAt(0)) ? "-" : "--") + name;
  }

  /** Returns a word in the form that this shell and the system's both read as that one word. */
  public static String quote(String word) {
    boolean plain = !word.isEmpty();
    for (int at = 0; at < word.length(); at++) {
      char next = word.charAt(at);
      plain &= Character.isLetterOrDigit(next) || "-_./=:,+@".indexOf(next) >= 0;
    }
    return plain ? word : "'" + word.replace("'", "'\"'\"'") + "'";
  }
}
