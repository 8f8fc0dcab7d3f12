package weft.shell.command;

import java.util.List;

/**
 * One option of a command.
 *
 * @param name with its dashes: {@code --seed} or {@code -D}
 * @param value what help calls its value, or empty if it takes none; FILE, OUT and DIR complete as
 *     paths
 * @param choices the values to offer for completion
 */
public record Flag(String name, String value, String help, List<String> choices) {
  public static final Flag JSON = new Flag("--json", "", "print the result as JSON, and only that");
  public static final Flag HTML =
      new Flag("--html", "FILE", "write a page that plays it step by step in a browser");
  public static final Flag OUTPUT = new Flag("-o", "OUT", "the file to write");

  public Flag(String name, String value, String help) {
    this(name, value, help, List.of());
  }

  boolean takesValue() {
    return !value.isEmpty();
  }

  boolean isLong() {
    return name.startsWith("--");
  }

  /** Returns the name without its dashes. */
  String key() {
    return name.substring(isLong() ? 2 : 1);
  }
}
