package weft.userland.c.lex;

import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Source;

/**
 * A position in the source.
 *
 * @param library whether it is in Weft's own C library
 */
public record Place(Source source, int line, int column, boolean library) {
  public BuildException error(String message) {
    return error(message, "");
  }

  public BuildException error(String message, String hint) {
    return new BuildException(
        source.diagnostic(Diagnostic.Severity.ERROR, line, column, message, hint));
  }

  /** Returns the refusal of a feature of C or POSIX that Weft does not have. */
  public BuildException unsupported(String feature) {
    return error("Weft does not support " + feature, "docs/c.md lists what it does support");
  }

  public Diagnostic warning(String message, String hint) {
    return source.diagnostic(Diagnostic.Severity.WARNING, line, column, message, hint);
  }

  /** Returns the whole line. */
  public String text() {
    return line >= 1 && line <= source.lines().size() ? source.lines().get(line - 1) : "";
  }

  @Override
  public String toString() {
    return source.name() + ":" + line;
  }
}
