package weft.userland.c.preprocess;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Warnings;
import weft.userland.source.Spelling;

/**
 * What {@code -D} gave, for all the files of a program. A name is a macro that the program cannot
 * define again, unless the program declares it with a value, as in {@code const int N = 5}.
 */
final class Defines {
  private final Map<String, String> values;
  private final Set<String> mentioned = new TreeSet<>();
  private final Set<String> declared = new HashSet<>();
  private Set<String> variables = Set.of();

  Defines(Map<String, String> values) {
    this.values = new TreeMap<>(values);
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  List<Token> valueOf(String name, Place place) {
    String value = values.getOrDefault(name, "");
    return Lexer.tokens(value.isEmpty() ? "1" : value, place);
  }

  /** Returns the names that are macros as a file begins. */
  List<String> macros() {
    List<String> names = new ArrayList<>(values.keySet());
    names.removeAll(variables);
    return names;
  }

  /** Returns whether an earlier reading of the files has found the name to be a variable's. */
  boolean isVariable(String name) {
    return variables.contains(name);
  }

  void noteDeclared(String name) {
    declared.add(name);
  }

  /**
   * Returns whether the files must be read again, because a name has turned out to be a variable's.
   * The other files declare it extern, and there it must not be replaced.
   */
  boolean learnVariables() {
    variables = Set.copyOf(declared);
    return !variables.isEmpty();
  }

  void noteMentions(List<Token> tokens) {
    for (int index = 0; index < tokens.size() && !values.isEmpty(); index++) {
      mentioned.add(tokens.get(index).text());
    }
  }

  /** Warns of the names that nothing mentions. Makefiles pass some for the library's sake. */
  void warnOfUnused(Place wholeFile, Warnings warnings) {
    for (String name : values.keySet()) {
      boolean forLibrary =
          name.equals("NDEBUG")
              || name.equals("_REENTRANT")
              || (name.startsWith("_") && name.endsWith("_SOURCE"));
      if (!mentioned.contains(name) && !forLibrary) {
        String message = "-D " + name + " changes nothing: the program never mentions " + name;
        warnings.add(wholeFile, message, Spelling.hint(name, mentioned));
      }
    }
  }
}
