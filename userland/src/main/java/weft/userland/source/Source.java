package weft.userland.source;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A named text, and the way to the files that it may include. */
public final class Source {
  /** Finds the files that a source includes. */
  public interface Includes {
    /** Returns the file that {@code from} calls {@code name}, or throws {@link BuildException}. */
    Source find(Source from, String name);

    /** Returns the files with this ending that lie near the program. They serve only for hints. */
    default List<Source> nearby(String ending) {
      return List.of();
    }
  }

  private final String name;
  private final String identity;
  private final String text;
  private final @Nullable Includes includes;
  private @Nullable List<String> lines;

  Source(String name, String identity, String text, @Nullable Includes includes) {
    this.name = name;
    this.identity = identity;
    this.text = text;
    this.includes = includes;
  }

  /** Makes a source that can include nothing. */
  public static Source of(String name, String text) {
    return new Source(name, name, TextFiles.withLineFeeds(text), null);
  }

  /** Makes a source that has its own way to find includes. */
  public static Source of(String name, String text, Includes includes) {
    return new Source(name, name, TextFiles.withLineFeeds(text), includes);
  }

  /**
   * Reads a program. Its includes must lie in or under its own folder or the include folders.
   *
   * @throws BuildException if the file cannot be read, is too large or is not text
   */
  public static Source read(Path file, List<Path> includeFolders) {
    return of(file, TextFiles.bytes(file, TextFiles.MAX_BYTES), includeFolders);
  }

  /** Like {@link #read}, for a file whose bytes have been read already. */
  public static Source of(Path file, byte[] bytes, List<Path> includeFolders) {
    return of(file, bytes, new Reading(includeFolders, Edition.CURRENT), doubt -> {});
  }

  /** Does the same, and warns of each file whose encoding is in doubt. */
  public static Source of(Path file, byte[] bytes, Reading reading, Consumer<Diagnostic> doubts) {
    return new Folders(file, reading, doubts).source(file, bytes);
  }

  /**
   * Makes the file that a {@code #line} in this one names, which is known only by the lines that
   * follow there. The caller goes on filling the list.
   */
  public Source renumbered(String newName, List<String> newLines) {
    Source source =
        new Source(newName, newName.equals(name) ? identity : "#line " + newName, "", includes);
    source.lines = newLines;
    return source;
  }

  /** Returns the word that tells a file's statics from their namesakes, as in {@code log_c.n}. */
  public static String qualifier(String fileName) {
    StringBuilder word = new StringBuilder();
    int start = Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1;
    for (char character : fileName.substring(start).toCharArray()) {
      word.append(word.isEmpty() && Character.isDigit(character) ? "_" : "");
      word.append(Character.isLetterOrDigit(character) ? character : '_');
    }
    return word.toString();
  }

  /** Returns what messages call the file. */
  public String name() {
    return name;
  }

  /** Returns the name without its folders and its extension. */
  public String baseName() {
    int start = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1;
    int dot = name.lastIndexOf('.');
    return name.substring(start, dot > start ? dot : name.length());
  }

  /** Returns a key that is equal for the same file, by whatever name it was reached. */
  public String identity() {
    return identity;
  }

  /** Returns the text, whose lines end with a line feed alone. */
  public String text() {
    return text;
  }

  /** Returns the lines; line 1 is at index 0. */
  public List<String> lines() {
    if (lines == null) {
      lines = text.lines().toList();
    }
    return lines;
  }

  /**
   * Returns the file that this one includes by this name.
   *
   * @throws BuildException with one diagnostic, whose message and hint the caller should repeat at
   *     the line of the include
   */
  public Source include(String file) {
    if (includes == null) {
      throw BuildException.about(
          name, "cannot include '" + file + "': this program is in no folder", "");
    }
    return includes.find(this, file);
  }

  /** Returns the files with this ending in and just under the program's folders. */
  public List<Source> nearby(String ending) {
    return includes == null ? List.of() : includes.nearby(ending);
  }

  /** Makes a diagnostic that shows one of this file's lines. */
  public Diagnostic diagnostic(
      Diagnostic.Severity severity, int line, int column, String message, String hint) {
    String shown = line >= 1 && line <= lines().size() ? lines().get(line - 1) : "";
    return new Diagnostic(severity, name, line, column, message, hint, shown);
  }

  @Override
  public String toString() {
    return name;
  }
}
