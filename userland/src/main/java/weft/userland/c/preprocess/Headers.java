package weft.userland.c.preprocess;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.LibraryFiles;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.source.Edition;
import weft.userland.source.Source;

/**
 * The standard headers. They hold only macros, since the library's functions, types and constants
 * are known without any header. One resource has them all, each after a line like {@code //
 * <stdio.h>}.
 */
public final class Headers {
  /** The section that every program starts with. */
  static final String PREDEFINED = "predefined";

  private final Source source;
  private final Edition edition;
  private final Supplier<String> libraryText;
  private @Nullable String library;

  /** The library is asked for its text only if an #if names what may be one of its constants. */
  public Headers(Edition edition, Supplier<String> libraryText) {
    this.edition = edition;
    this.libraryText = libraryText;
    source = LibraryFiles.read("headers.h", edition);
  }

  Edition edition() {
    return edition;
  }

  /** Returns the header's tokens, or null if Weft has no such header. */
  @Nullable List<Token> find(String name) {
    String text = source.text();
    int start = text.indexOf("// <" + name + ">\n");
    if (start < 0) {
      return null;
    }
    int end = text.indexOf("\n\n", start);
    String section = text.substring(start, end < 0 ? text.length() : end);
    return Lexer.tokens(section, new Place(source, 1, 1, true));
  }

  /** Returns the value, as C text, of a constant of the library's that is a macro on Linux. */
  Optional<String> constant(String name) {
    boolean isGuard = name.endsWith("_H") || name.endsWith("_H_") || name.endsWith("__");
    if (isGuard || !name.equals(name.toUpperCase(Locale.ROOT))) {
      return Optional.empty();
    }
    if (library == null) {
      library = libraryText.get();
    }
    String declared = " " + name + " = ";
    for (int at = library.indexOf(declared); at >= 0; at = library.indexOf(declared, at + 1)) {
      String before = library.substring(library.lastIndexOf('\n', at) + 1, at);
      if (before.contains("const") && !before.startsWith(" ") && !before.startsWith("/")) {
        String value = library.substring(at + declared.length(), library.indexOf(';', at));
        return constant(value).or(() -> Optional.of(value));
      }
    }
    return Optional.empty();
  }
}
