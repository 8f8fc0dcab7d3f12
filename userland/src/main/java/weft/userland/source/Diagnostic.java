package weft.userland.source;

/**
 * One error or warning about a source file.
 *
 * @param file empty if the message concerns no file
 * @param line counted from 1; 0 if the message concerns the whole file
 * @param column counted in characters from 1; 0 if the message concerns the whole line
 * @param hint what to try, or empty
 * @param sourceLine the text of the line, or empty
 */
public record Diagnostic(
    Severity severity,
    String file,
    int line,
    int column,
    String message,
    String hint,
    String sourceLine) {

  /** Whether the build can go on. */
  public enum Severity {
    ERROR,
    WARNING
  }

  /** How much of a long line is shown on each side of the caret. */
  private static final int CONTEXT = 100;

  private static final String INDENT = "    ";

  /** Makes an error about a file as a whole. */
  public static Diagnostic error(String file, String message, String hint) {
    return new Diagnostic(Severity.ERROR, file, 0, 0, message, hint, "");
  }

  /** Returns the message, the line with a caret, and the hint. It is safe to print. */
  public String render() {
    return render(Integer.MAX_VALUE);
  }

  /** Does the same in lines of at most so many columns, which must be 20 or more. */
  public String render(int width) {
    StringBuilder heading = new StringBuilder(file);
    if (line > 0) {
      heading.append(':').append(line).append(column > 0 ? ":" + column : "");
    }
    heading.append(heading.isEmpty() ? "" : ": ");
    heading.append(severity == Severity.ERROR ? "error: " : "warning: ").append(message);
    String advice = hint.isEmpty() ? "" : "\n" + advice(width);
    return wrapped(heading.toString(), width) + excerpt(width - INDENT.length()) + advice;
  }

  /** What follows a hint's colon is code to copy, so that is the first place to break. */
  private String advice(int width) {
    String whole = wrapped("  " + hint, width);
    int colon = hint.indexOf(": ") + 1;
    return colon == 0 || !whole.contains("\n")
        ? whole
        : wrapped("  " + hint.substring(0, colon), width)
            + "\n"
            + wrapped(" " + hint.substring(colon), width);
  }

  private static String wrapped(String text, int width) {
    return String.join("\n  ", Wrapping.wrap(TerminalText.harmless(text), width, width - 2));
  }

  private String excerpt(int room) {
    if (sourceLine.isBlank()) {
      return "";
    }
    int length = sourceLine.codePointCount(0, sourceLine.length());
    int caret = Math.max(0, Math.min(column - 1, length));
    int from = Math.max(0, caret - CONTEXT);
    int to = Math.min(length, caret + CONTEXT);
    while (true) {
      String before = (from > 0 ? "..." : "") + slice(from, caret);
      String shown = TerminalText.harmless(before + slice(caret, to) + (to < length ? "..." : ""));
      int indent = TerminalText.width(TerminalText.harmless(before));
      if (Math.max(TerminalText.width(shown), indent + 1) <= room || from == to) {
        return "\n" + INDENT + shown + (column > 0 ? "\n" + INDENT + " ".repeat(indent) + "^" : "");
      }
      // The side that is further from the caret gives way.
      if (caret - from >= to - caret) {
        from++;
      } else {
        to--;
      }
    }
  }

  private String slice(int from, int to) {
    return sourceLine.substring(
        sourceLine.offsetByCodePoints(0, from), sourceLine.offsetByCodePoints(0, to));
  }

  @Override
  public String toString() {
    return render();
  }
}
