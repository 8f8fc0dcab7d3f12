package weft.userland.c.link;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.userland.c.lex.Token;

/** Finds the names that a file defines for other files, from its tokens alone. */
public final class Exports {
  private static final Set<String> NOT_EXPORTED = Set.of("static", "typedef");
  private static final Set<String> TAGS = Set.of("struct", "union", "enum");
  private static final Set<String> AFTER_VARIABLE = Set.of(";", ",", "=", "[");

  private Exports() {}

  /**
   * Returns the functions and the variables that are defined outside all braces, and not static.
   */
  public static Set<String> of(List<Token> tokens) {
    Set<String> names = new HashSet<>();
    Set<String> hidden = new HashSet<>();
    List<Token> declaration = new ArrayList<>();
    int depth = 0;
    for (int at = 0; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      if (depth == 0 && isBracketedName(tokens, at)) {
        // In void (*handler)(int), only a bracket right after the name makes it a function.
        Token name = tokens.get(at + 2);
        boolean function = tokens.get(at + 3).is("(");
        declaration.addAll(
            List.of(name, function ? token : name.replacedBy(Token.Kind.PUNCTUATION, "[")));
      } else if (depth == 0) {
        boolean body =
            token.is("{")
                && !declaration.isEmpty()
                && declaration.get(declaration.size() - 1).is("(");
        declaration.add(token);
        if (body || token.is(";")) {
          note(declaration, names, hidden);
          declaration.clear();
        }
      }
      depth = Math.max(0, depth + token.nesting());
    }
    names.removeAll(hidden);
    return names;
  }

  private static boolean isBracketedName(List<Token> tokens, int at) {
    return at + 3 < tokens.size()
        && tokens.get(at).is("(")
        && tokens.get(at + 1).is("*")
        && tokens.get(at + 2).isName();
  }

  /** Of each pair of brackets, the declaration has only the opening one. */
  private static void note(List<Token> declaration, Set<String> names, Set<String> hidden) {
    boolean isHidden = declaration.stream().anyMatch(token -> NOT_EXPORTED.contains(token.text()));
    boolean isExtern = declaration.get(0).is("extern");
    boolean hasBody = declaration.get(declaration.size() - 1).is("{");
    boolean inValue = false;
    for (int at = 0; at + 1 < declaration.size(); at++) {
      Token token = declaration.get(at);
      Token next = declaration.get(at + 1);
      inValue = token.is("=") || (inValue && !token.is(","));
      if (!token.isName() || inValue || (at > 0 && TAGS.contains(declaration.get(at - 1).text()))) {
        continue;
      }
      boolean variable = AFTER_VARIABLE.contains(next.text());
      if (isHidden && (variable || next.is("("))) {
        hidden.add(token.text());
      } else if (next.is("(") ? hasBody : variable && (!isExtern || next.is("="))) {
        names.add(token.text());
      }
    }
  }
}
