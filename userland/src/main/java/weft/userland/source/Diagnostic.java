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

  /** Makes an error about a file as a whole. */
  public static Diagnostic error(String file, String message, String hint) {
    return new Diagnostic(Severity.ERROR, file, 0, 0, message, hint, "");
  }

  /** Returns the message, the line with a caret, and the hint. It is safe to print. */
  public String render() {
    StringBuilder heading = new StringBuilder(file);
    if (line > 0) {
      heading.append(':').append(line).append(column > 0 ? ":" + column : "");
    }
    heading.append(heading.isEmpty() ? "" : ": ");
    heading.append(severity == Severity.ERROR ? "error: " : "warning: ").append(message);
    String advice = hint.isEmpty() ? "" : "\n  " + TerminalText.harmless(hint);
    return TerminalText.harmless(heading.toString()) + excerpt() + advice;
  }

  private String excerpt() {
    if (sourceLine.isBlank()) {
      return "";
    }
    int length = sourceLine.codePointCount(0, sourceLine.length());
    int caret = Math.max(0, Math.min(column - 1, length));
    int from = Math.max(0, caret - CONTEXT);
    int to = Math.min(length, caret + CONTEXT);
    String before = (from > 0 ? "..." : "") + slice(from, caret);
    String shown = TerminalText.harmless(before + slice(caret, to) + (to < length ? "..." : ""));
    String indent = " ".repeat(TerminalText.width(TerminalText.harmless(before)));
    return "\n    " + shown + (column > 0 ? "\n    " + indent + "^" : "");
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
