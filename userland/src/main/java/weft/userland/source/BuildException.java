package weft.userland.source;

import java.util.List;
import java.util.StringJoiner;

/** A program could not be read or built. Its message is all the diagnostics, ready to print. */
public final class BuildException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public BuildException(List<Diagnostic> diagnostics) {
    super(render(diagnostics, Integer.MAX_VALUE));
    this.diagnostics = List.copyOf(diagnostics);
  }

  public BuildException(Diagnostic diagnostic) {
    this(List.of(diagnostic));
  }

  /** Makes the exception for one error about a file as a whole. */
  public static BuildException about(String file, String message, String hint) {
    return new BuildException(Diagnostic.error(file, message, hint));
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** Returns the message in lines of at most so many columns. */
  public String render(int width) {
    return render(diagnostics, width);
  }

  private static String render(List<Diagnostic> diagnostics, int width) {
    StringJoiner text = new StringJoiner("\n");
    for (Diagnostic diagnostic : diagnostics) {
      text.add(diagnostic.render(width));
    }
    return text.toString();
  }
}
