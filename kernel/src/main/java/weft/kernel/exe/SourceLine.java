package weft.kernel.exe;

import org.jspecify.annotations.Nullable;

/**
 * One line of a source file.
 *
 * @param number counted from 1
 * @param library whether the line is in Weft's own C library
 */
public record SourceLine(String file, int number, String text, boolean library) {
  /** The line of an instruction that has none. */
  public static final SourceLine UNKNOWN = new SourceLine("?", 0, "", true);

  // Java links a record's own equals and hashCode at their first use, which slows every start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourceLine that
        && number == that.number
        && library == that.library
        && file.equals(that.file)
        && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return 31 * file.hashCode() + number;
  }

  @Override
  public String toString() {
    return file + ":" + number;
  }
}
