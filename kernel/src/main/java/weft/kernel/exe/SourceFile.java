package weft.kernel.exe;

import java.util.List;

/**
 * A file that went into an executable.
 *
 * @param library whether it is Weft's own C library, whose lines reports skip over
 */
public record SourceFile(String name, List<String> lines, boolean library) {
  public SourceFile {
    lines = List.copyOf(lines);
  }
}
