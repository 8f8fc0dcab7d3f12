package weft.userland.c.lex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;

/**
 * The errors of one program: in the order of their lines, at most one for a line, and no hint
 * twice.
 */
public final class Mistakes {
  private final Map<String, Diagnostic> byLine = new LinkedHashMap<>();

  /**
   * Notes an error.
   *
   * @throws BuildException with all so far, if there are too many
   */
  public void add(BuildException mistake) {
    for (Diagnostic error : mistake.diagnostics()) {
      byLine.putIfAbsent(error.file() + ":" + error.line(), error);
      if (byLine.size() >= Limit.ERRORS.most()) {
        List<Diagnostic> all = inOrder();
        all.add(Diagnostic.error(error.file(), "stopped after " + all.size() + " errors", ""));
        throw new BuildException(all);
      }
    }
  }

  public boolean isEmpty() {
    return byLine.isEmpty();
  }

  /** Returns whether so many were noted that {@link #add} has given up. */
  public boolean isFull() {
    return byLine.size() >= Limit.ERRORS.most();
  }

  public void throwIfAny() {
    if (!isEmpty()) {
      throw all();
    }
  }

  public BuildException all() {
    return new BuildException(inOrder());
  }

  private List<Diagnostic> inOrder() {
    List<String> files = byLine.values().stream().map(Diagnostic::file).toList();
    List<Diagnostic> all = new ArrayList<>(byLine.values());
    all.sort(
        Comparator.comparing((Diagnostic error) -> files.indexOf(error.file()))
            .thenComparing(Diagnostic::line));
    Set<String> hints = new HashSet<>();
    all.replaceAll(
        error ->
            hints.add(error.hint())
                ? error
                : new Diagnostic(
                    error.severity(),
                    error.file(),
                    error.line(),
                    error.column(),
                    error.message(),
                    "",
                    error.sourceLine()));
    return all;
  }
}
