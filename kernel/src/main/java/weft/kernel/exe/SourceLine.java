package weft.kernel.exe;

/**
 * One line of a source file.
 *
 * @param number counted from 1
 * @param library whether the line is in Weft's own C library
 */
public record SourceLine(String file, int number, String text, boolean library) {
  /** The line of an instruction that has none. */
  public static final SourceLine UNKNOWN = new SourceLine("?", 0, "", true);

  @Override
  public String toString() {
    return file + ":" + number;
  }
}
