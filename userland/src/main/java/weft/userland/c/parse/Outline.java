package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.link.Exports;
import weft.userland.c.preprocess.Preprocessed;
import weft.userland.source.Source;

/**
 * A quick look at the whole program before it is parsed. C lets a function be called before it is
 * defined, and the parser must know by then whether {@code wait} is the program's or the library's.
 */
final class Outline {
  private final Set<String> mentioned = new HashSet<>();
  private final Set<String> called = new HashSet<>();

  /** The functions that files define for all, in the first program and in each companion. */
  private final Map<String, Set<String>> exported = new HashMap<>();

  private final Map<Source, Set<String>> exports = new HashMap<>();
  private final Map<String, Set<String>> firstArguments = new HashMap<>();
  private final Set<String> beforeBraces = new HashSet<>();
  private final List<String> strings = new ArrayList<>();

  /** For each function, how many files define one of that name. */
  private final Map<String, Integer> definers = new HashMap<>();

  /** These three are about the file that is being read. */
  private final Map<String, Integer> mentionsHere = new HashMap<>();

  private Set<String> definedHere = Set.of();
  private @Nullable Preprocessed here;

  Outline(List<Preprocessed> files) {
    for (Preprocessed file : files) {
      exported.putIfAbsent(file.companion(), new HashSet<>());
      if (files.size() > 1) {
        Set<String> defined = functions(file.cursor(), false);
        defined.retainAll(exportsOf(file));
        exportedTo(file).addAll(defined);
      }
    }
    for (Preprocessed file : files) {
      Set<String> defined = functions(file.cursor(), false);
      List<Token> tokens = file.tokens();
      noteNeighbours(tokens);
      for (int index = 0; index < tokens.size(); index++) {
        String name = tokens.get(index).text();
        if (tokens.get(index).isName()) {
          mentioned.add(name);
          if (index + 1 < tokens.size()
              && tokens.get(index + 1).is("(")
              && !defined.contains(name)
              && !exportedTo(file).contains(name)) {
            called.add(name);
          }
        }
      }
      for (String name : defined) {
        definers.put(name, definers.getOrDefault(name, 0) + 1);
      }
    }
  }

  private Set<String> exportedTo(Preprocessed file) {
    return Objects.requireNonNull(exported.get(file.companion()));
  }

  /** Returns the functions and variables that a file defines for all. */
  Set<String> exportsOf(Preprocessed file) {
    if (!exports.containsKey(file.source())) {
      Set<String> names = Exports.of(file.tokens());
      names.removeIf(name -> !file.mayShare(name));
      exports.put(file.source(), names);
    }
    return exports.getOrDefault(file.source(), Set.of());
  }

  private void noteNeighbours(List<Token> tokens) {
    for (int index = 1; index + 1 < tokens.size(); index++) {
      Token before = tokens.get(index - 1);
      if (tokens.get(index).kind() == Token.Kind.STRING) {
        strings.add(tokens.get(index).text());
      } else if (before.isName() && tokens.get(index).is("{")) {
        beforeBraces.add(before.text());
      } else if (before.isName() && tokens.get(index).is("(")) {
        firstArguments.putIfAbsent(before.text(), new HashSet<>());
        Objects.requireNonNull(firstArguments.get(before.text())).add(tokens.get(index + 1).text());
      }
    }
  }

  /** Says which file the next questions are about. */
  void enter(Preprocessed file) {
    here = file;
    definedHere = functions(file.cursor(), false);
    mentionsHere.clear();
    for (Token token : file.tokens()) {
      if (token.isName()) {
        mentionsHere.put(token.text(), mentionsHere.getOrDefault(token.text(), 0) + 1);
      }
    }
  }

  /** Returns the functions that are defined, or even declared, up to the end of these braces. */
  static Set<String> functions(Tokens tokens, boolean orDeclared) {
    Set<String> names = new LinkedHashSet<>();
    int start = tokens.position();
    for (int depth = 0; depth >= 0 && !tokens.atEnd(); ) {
      Token token = tokens.next();
      depth += token.nesting();
      if (depth == 0 && token.isName() && tokens.sees("(")) {
        int open = 0;
        do {
          open += tokens.next().nesting();
        } while (open > 0 && !tokens.atEnd());
        if (orDeclared
            || tokens.sees("{")
            || (tokens.peek().isName() && !Specifiers.isDecoration(tokens.peek()))) {
          names.add(token.text());
        }
      }
    }
    tokens.rewind(start);
    return names;
  }

  /** Returns whether this file defines the function, or another file does so for all. */
  boolean defines(String function) {
    return definedHere.contains(function)
        || (here != null && exportedTo(here).contains(function) && here.mayShare(function));
  }

  /** Returns the functions that this file defines. */
  Set<String> functions() {
    return definedHere;
  }

  /** Returns whether several files have a function of this name. */
  boolean hasNamesakes(String function) {
    return definers.getOrDefault(function, 0) > 1;
  }

  /** Returns whether this file does more with a name than to declare it. */
  boolean repeats(String name) {
    return mentionsHere.getOrDefault(name, 0) > 1;
  }

  /** Returns whether it calls the library's function with one of these words as first argument. */
  boolean callsWith(String function, Set<String> words) {
    return calls(function)
        && !Collections.disjoint(words, firstArguments.getOrDefault(function, Set.of()));
  }

  /** Returns whether the program has a body of its own for a tag, such as {@code struct stat}. */
  boolean definesTag(String tag) {
    return beforeBraces.contains(tag.substring(tag.indexOf(' ') + 1));
  }

  /** Returns whether some string in quotes holds this text. */
  boolean hasText(String text) {
    for (String string : strings) {
      if (string.contains(text)) {
        return true;
      }
    }
    return false;
  }

  Set<String> mentioned() {
    return mentioned;
  }

  boolean mentions(String name) {
    return mentioned.contains(name);
  }

  /** Returns whether the program has a call of the library's function with this name. */
  boolean calls(String function) {
    return called.contains(function);
  }
}
