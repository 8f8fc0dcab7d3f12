package weft.checker.analysis;

import java.util.HashSet;
import java.util.Set;

/**
 * Which of a program's output can come back to it. The search guesses that a file is never both
 * written and read, and keeps no text of it: a log then costs no more than the console. Once a step
 * shows otherwise for some file, the search starts over and keeps that one.
 */
public final class ReadBack {
  /** Stands for every pipe, which is there to be read. */
  private static final String PIPES = "";

  private final Set<String> written = new HashSet<>();
  private final Set<String> read = new HashSet<>(Set.of(PIPES));
  private final Set<String> kept = new HashSet<>();

  /** Notes a write or a read, and returns whether it breaks the guess about that file. */
  boolean note(String path, boolean writes) {
    (writes ? written : read).add(path);
    return written.contains(path) && read.contains(path) && kept.add(path);
  }

  public boolean keeps(String path) {
    return kept.contains(path);
  }

  public boolean keepsAny() {
    return !kept.isEmpty();
  }
}
