package weft.userland.c.preprocess;

import java.util.List;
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
final class Headers {
  /** The section that every program starts with. */
  static final String PREDEFINED = "predefined";

  private final Source source;

  Headers(Edition edition) {
    source = LibraryFiles.read("headers.h", edition);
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
}
