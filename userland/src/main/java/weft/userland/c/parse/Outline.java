package weft.userland.c.parse;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;

/**
 * A quick look at the whole program before it is parsed. C lets a function be called before it is
 * defined, and the parser must know by then whether {@code wait} is the program's or the library's.
 */
final class Outline {
  private final Set<String> mentioned = new HashSet<>();
  private final Set<String> called = new HashSet<>();
  private final Set<String> defined;

  Outline(List<Token> tokens, Place start) {
    for (int index = 0; index < tokens.size(); index++) {
      if (tokens.get(index).isName()) {
        mentioned.add(tokens.get(index).text());
        if (index + 1 < tokens.size() && tokens.get(index + 1).is("(")) {
          called.add(tokens.get(index).text());
        }
      }
    }
    defined = functionsDefined(new Tokens(tokens, start));
  }

  /** Returns the functions that are defined from here up to the end of the enclosing braces. */
  static Set<String> functionsDefined(Tokens tokens) {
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
        if (tokens.sees("{")
            || (tokens.peek().isName() && !Specifiers.isDecoration(tokens.peek()))) {
          names.add(token.text());
        }
      }
    }
    tokens.rewind(start);
    return names;
  }

  boolean defines(String function) {
    return defined.contains(function);
  }

  boolean mentions(String name) {
    return mentioned.contains(name);
  }

  /** Returns whether the program has a call of the library's function with this name. */
  boolean calls(String function) {
    return called.contains(function) && !defines(function);
  }
}
