package weft.userland.c.lex;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.userland.source.Diagnostic;

/** Collects warnings, up to a limit, and never those about the library's own code. */
public final class Warnings {
  private final List<Diagnostic> found;
  private final Set<String> seen = new HashSet<>();

  public Warnings(List<Diagnostic> found) {
    this.found = found;
  }

  /** Forgets all, before the files are read anew. */
  public void clear() {
    found.clear();
    seen.clear();
  }

  public void add(Place place, String message, String hint) {
    if (!place.library() && found.size() < Limit.WARNINGS.most()) {
      // A header that several files include would repeat its warnings.
      Diagnostic warning = place.warning(message, hint);
      if (seen.add(place + ":" + place.column() + message)) {
        found.add(warning);
      }
    }
  }
}
