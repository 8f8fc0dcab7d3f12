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
    for (Token token : tokens) {
      if (depth == 0) {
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
