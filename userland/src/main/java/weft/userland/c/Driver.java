package weft.userland.c;

import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import weft.kernel.exe.Executable;
import weft.userland.source.Source;

/**
 * A C file that runs code which it does not trust. It has macros of its own, and shares no name
 * with the other files but those given: all its others are static, and it calls none of theirs.
 *
 * @param defines what {@code -D} would give, for this file alone
 */
public record Driver(Source source, Map<String, String> defines, Set<String> sharedNames) {
  /**
   * A program, and what in it is the driver's. The driver's code is that of the first file.
   *
   * @param words the words of its variables, counted from the start of the data
   * @param handles those of the objects that it declares
   */
  public record Linked(Executable program, BitSet words, BitSet handles) {}
}
