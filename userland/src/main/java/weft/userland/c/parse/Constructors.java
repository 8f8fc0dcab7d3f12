package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;

/** Finds the functions that gcc's attribute constructor has run before main. */
final class Constructors {
  private Constructors() {}

  /** Returns their names in the file that is being read. */
  static List<Token> of(Parser parser) {
    List<Token> names = new ArrayList<>();
    if (!parser.outline.mentions("__attribute__") || !parser.isCurrent()) {
      return names;
    }
    Token function = null;
    boolean constructs = false;
    for (Tokens tokens = parser.input.cursor(); !tokens.atEnd(); ) {
      Token token = tokens.next();
      if (token.is("__attribute__") && tokens.sees("(")) {
        constructs |= readList(parser, tokens);
      } else if (token.is(";") || token.is("{")) {
        if (constructs && function != null) {
          names.add(function);
        }
        function = null;
        constructs = false;
      } else if (function == null && token.isName() && tokens.sees("(")) {
        function = token;
      }
    }
    return names;
  }

  // list = "(" "(" attribute { "," attribute } ")" ")"
  /** Returns whether one of them is constructor. */
  private static boolean readList(Parser parser, Tokens tokens) {
    boolean constructs = false;
    int depth = 0;
    do {
      Token token = tokens.next();
      depth += token.nesting();
      String word = depth == 2 ? token.text().replace("__", "") : "";
      constructs |= word.equals("constructor");
      if (word.equals("constructor") && tokens.sees("(")) {
        parser.mistakes.add(token.place().unsupported("the priority of a constructor"));
      }
    } while (depth > 0 && !tokens.atEnd());
    return constructs;
  }
}
