package weft.userland.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import weft.kernel.exe.DebugInfo;
import weft.userland.source.BuildException;
import weft.userland.source.Source;
import weft.userland.source.Spelling;

/** The values of the {@code .const} names, each worked out once, with {@code -D} applied. */
final class Constants {
  private final Map<String, String> defines;
  private final Map<Symbol, Value> values = new HashMap<>();
  private final Set<Symbol> open = new HashSet<>();
  private final Set<Symbol> failed = new HashSet<>();

  Constants(Map<String, String> defines) {
    this.defines = new TreeMap<>(defines);
  }

  /** Refuses a {@code -D} for a name that is no constant of this program. */
  void checkDefines(Source source, Symbols symbols) {
    List<String> names = new ArrayList<>();
    for (Symbol symbol : symbols.all()) {
      if (symbol.is(Directive.CONST)) {
        names.add(symbol.name());
      }
    }
    for (String name : defines.keySet()) {
      if (!names.contains(name)) {
        String others =
            names.isEmpty()
                ? "it has no constants"
                : "it has " + String.join(", ", names.subList(0, Math.min(names.size(), 20)));
        throw BuildException.about(
            source.name(),
            "-D " + name + ": the program has no .const of that name",
            Spelling.hint(name, names, others));
      }
    }
  }

  /** Drops the values, since a constant may be counted from an address that has changed. */
  void forget() {
    values.clear();
  }

  // const = name "=" constant
  Value valueOf(Symbol symbol, Expressions expressions) {
    Value value = values.get(symbol);
    if (value != null) {
      return value;
    }
    if (failed.contains(symbol)) {
      throw Mistake.echo();
    }
    if (!open.add(symbol)) {
      throw symbol.token().mistake("'" + symbol.name() + "' is defined by means of itself");
    }
    try {
      Cursor cursor = definition(symbol);
      value = expressions.constant(cursor);
      cursor.expectEnd();
      values.put(symbol, value);
      return value;
    } catch (Mistake mistake) {
      failed.add(symbol);
      throw mistake;
    } finally {
      open.remove(symbol);
    }
  }

  private Cursor definition(Symbol symbol) {
    Cursor written = symbol.declaration();
    written.expect("=");
    String override = defines.get(symbol.name());
    if (override == null) {
      return written;
    }
    String prefix = "-D " + symbol.name() + "=";
    String text = prefix + override.replace('\n', ' ').replace('\r', ' ');
    Line line =
        new Line(Source.of("command line", text), 0, 1, symbol.token().line().order(), text);
    return new Cursor(line, prefix.length(), "-D NAME=NUMBER");
  }

  /** Returns the constants that the program gives as plain numbers, with their final values. */
  List<DebugInfo.Size> sizes(Symbols symbols) {
    List<DebugInfo.Size> sizes = new ArrayList<>();
    for (Symbol symbol : symbols.all()) {
      Value value = values.get(symbol);
      if (value != null && isPlainNumber(symbol.declaration())) {
        sizes.add(new DebugInfo.Size(symbol.name(), value.number()));
      }
    }
    return sizes;
  }

  private static boolean isPlainNumber(Cursor cursor) {
    try {
      cursor.expect("=");
      cursor.accept("-");
      return cursor.take().kind() == Token.Kind.NUMBER && cursor.at(Token.Kind.END);
    } catch (Mistake inTextThatWasOverridden) {
      return false;
    }
  }
}
