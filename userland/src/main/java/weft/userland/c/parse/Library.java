package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.LibraryFiles;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Var;
import weft.userland.source.Source;

/**
 * The C library. A declaration is parsed only when a program first mentions its name, so a small
 * program compiles quickly and needs no header.
 *
 * <p>That is possible because of how the files are laid out: each declaration starts at the left
 * margin, and its name is the last word before the first bracket, equals sign or semicolon.
 */
final class Library {
  static final String DIALECT = "dialect.c";
  private static final List<String> FILES =
      List.of(
          "types.c",
          "dialect.c",
          "pthread.c",
          "stdio.c",
          "stdlib.c",
          "string.c",
          "time.c",
          "unistd.c",
          "atomic.c",
          "math.c");

  /** These are read only when a name that must be the library's is in none of the others. */
  private static final List<String> RARER_FILES =
      List.of("errors.c", "extras.c", "files.c", "fopen.c", "ipc.c", "getopt.c", "system.c");

  /** Where a declaration starts. */
  private record Entry(Source file, int offset, int line) {}

  private final Parser parser;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private @Nullable String missing;
  private int rarerFilesRead;

  Library(Parser parser) {
    this.parser = parser;
    for (String name : FILES) {
      index(LibraryFiles.read(name, parser.input.edition()));
    }
    if (parser.streams.opens()) {
      index(LibraryFiles.read("streams.c", parser.input.edition()));
    }
    if (parser.otherPrograms.exist()) {
      index(LibraryFiles.read("exec.c", parser.input.edition()));
    }
    for (String name : parser.threadFeatures.files()) {
      index(LibraryFiles.read(name, parser.input.edition()));
    }
  }

  private void index(Source file) {
    String text = file.text();
    // This runs before Java has compiled anything, when an array is far quicker than charAt.
    char[] characters = text.toCharArray();
    int line = 1;
    for (int at = 0; at < characters.length; at = text.indexOf('\n', at) + 1) {
      if (isWordCharacter(characters[at])) {
        entries.put(nameAt(characters, at), new Entry(file, at, line));
      }
      line++;
    }
  }

  private static boolean isWordCharacter(char character) {
    return (character >= 'a' && character <= 'z')
        || character == '_'
        || (character >= 'A' && character <= 'Z')
        || (character >= '0' && character <= '9');
  }

  private static String nameAt(char[] text, int lineStart) {
    int end = lineStart;
    char last = text[end];
    while (last != '(' && last != '[' && last != '{' && last != '=' && last != ';') {
      last = text[++end];
    }
    end -= text[end - 1] == ' ' ? 1 : 0;
    if (last == '{') {
      // Structs and unions share their tags.
      return new String(text, lineStart, end - lineStart).replace("union ", "struct ");
    }
    int start = end;
    while (start > lineStart && isWordCharacter(text[start - 1])) {
      start--;
    }
    return new String(text, start, end - start);
  }

  boolean has(String name) {
    while (!entries.containsKey(name) && rarerFilesRead < RARER_FILES.size()) {
      Map<String, Entry> known = new LinkedHashMap<>(entries);
      index(LibraryFiles.read(RARER_FILES.get(rarerFilesRead++), parser.input.edition()));
      entries.putAll(known);
    }
    return entries.containsKey(name);
  }

  /** Returns the names that programs are meant to use. */
  List<String> names() {
    has("");
    List<String> names = new ArrayList<>(Builtins.PUBLIC);
    for (String name : entries.keySet()) {
      if (!name.contains("__")) {
        names.add(name);
      }
    }
    return names;
  }

  /** Returns the library's meaning of a name, whatever the program has declared. */
  @Nullable Meaning find(String name) {
    Entry entry = entries.get(name);
    if (entry != null && parser.libraryScope.own(name) == null) {
      load(entry);
    }
    return parser.libraryScope.own(name);
  }

  /** Like {@link #find}, and looks in the rarer files too. */
  @Nullable Meaning search(String name) {
    return has(name) ? find(name) : null;
  }

  private void load(Entry entry) {
    String text = entry.file().text();
    int end = entry.offset();
    do {
      end = text.indexOf('\n', end) + 1;
    } while (end < text.length() && !isWordCharacter(text.charAt(end)));
    Place start = new Place(entry.file(), entry.line(), 1, true);
    Tokens tokens = parser.tokens;
    Scope scope = parser.scope;
    Body body = parser.body;
    Var monitor = parser.monitor;
    parser.tokens = new Tokens(Lexer.tokens(text.substring(entry.offset(), end), start), start);
    parser.scope = parser.libraryScope;
    parser.body = new Body(null);
    parser.monitor = null;
    parser.declarations.external();
    parser.tokens = tokens;
    parser.scope = scope;
    parser.body = body;
    parser.monitor = monitor;
  }

  static List<String> files() {
    return Stream.concat(FILES.stream(), RARER_FILES.stream()).toList();
  }

  /** Returns whether it is a word of the slides or of BACI, which a C compiler does not know. */
  boolean isDialect(String name) {
    Entry entry = entries.get(name);
    return entry == null
        ? name.equals("cout") || name.equals("cin")
        : entry.file().name().endsWith(DIALECT);
  }

  /** Calls a function that the library is known to have. */
  Expr call(String name, Place place, Expr... arguments) {
    Meaning meaning = Objects.requireNonNull(search(name), name);
    return meaning instanceof Meaning.Inline inline
        ? parser.inlines.expand(inline, List.of(arguments), place)
        : parser.calls.call(
            new Expr.Code(((Meaning.Callable) meaning).function(), place),
            List.of(arguments),
            place);
  }

  /** Returns the feature that Weft would need in order to have this name, if it knows of one. */
  @Nullable String missingFeature(String name) {
    if (missing == null) {
      missing =
          LibraryFiles.read("missing.txt", parser.input.edition()).text().replace("\n", " \n");
    }
    int at = -1;
    for (int from = 0; at < 0 && (from = missing.indexOf(" " + name + " ", from)) >= 0; from++) {
      at = missing.charAt(missing.lastIndexOf('\n', from) + 1) == ' ' ? from : -1;
    }
    if (at < 0) {
      return null;
    }
    int colon = missing.lastIndexOf(':', at);
    return missing.substring(missing.lastIndexOf('\n', colon) + 1, colon);
  }
}
