package weft.userland.asm;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;

/** The errors of one program: each once, in the order of its lines. */
final class Mistakes {
  private final String file;
  private final TreeMap<Long, Diagnostic> byPosition = new TreeMap<>();

  Mistakes(String file) {
    this.file = file;
  }

  void add(Mistake mistake) {
    Diagnostic diagnostic = mistake.diagnostic();
    if (diagnostic != null) {
      byPosition.putIfAbsent(
          (long) mistake.order() << Integer.SIZE | diagnostic.column(), diagnostic);
    }
    if (byPosition.size() >= AssemblyLimits.ERRORS) {
      List<Diagnostic> all = new ArrayList<>(byPosition.values());
      all.add(Diagnostic.error(file, "stopped after " + all.size() + " errors", ""));
      throw new BuildException(all);
    }
  }

  /** Adds an error after which it is useless to go on, and returns what to throw. */
  BuildException fatal(Mistake mistake) {
    add(mistake);
    return failure();
  }

  void throwIfAny() {
    if (!byPosition.isEmpty()) {
      throw failure();
    }
  }

  private BuildException failure() {
    return new BuildException(List.copyOf(byPosition.values()));
  }
}
