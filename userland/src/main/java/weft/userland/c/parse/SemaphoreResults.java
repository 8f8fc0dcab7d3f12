package weft.userland.c.parse;

import java.util.List;
import java.util.Set;
import weft.userland.c.lex.Token;

/**
 * Warns where the result of {@code sem_wait} is taken for the semaphore's value. It is 0 or -1, so
 * a test such as {@code > 0} always comes out the same way.
 */
final class SemaphoreResults {
  private static final Set<String> FUNCTIONS =
      Set.of("sem_wait", "sem_trywait", "sem_timedwait", "sem_post", "sem_getvalue");

  private static final List<String> TESTS = List.of("==", "!=", "<", ">=", ">", "<=");
  private static final List<String> MIRRORED = List.of("==", "!=", ">", "<=", "<", ">=");

  /** What may stand beside an operand of a comparison without being a part of it. */
  private static final Set<String> BOUNDS =
      Set.of("(", ")", "&&", "||", ";", "?", ",", "=", "return");

  /** How far the variable that got a result is followed. */
  private static final int MOST_TOKENS = 400;

  private final Parser parser;
  private final List<Token> tokens;

  private SemaphoreResults(Parser parser) {
    this.parser = parser;
    this.tokens = parser.input.tokens();
  }

  /** Looks through the file that is being read. */
  static void check(Parser parser) {
    SemaphoreResults file = new SemaphoreResults(parser);
    for (int index = 0; index < file.tokens.size(); index++) {
      String name = file.text(index);
      if (FUNCTIONS.contains(name)
          && file.text(index + 1).equals("(")
          && parser.outline.calls(name)) {
        file.checkCall(index);
      }
    }
  }

  private String text(int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).text() : "";
  }

  private void checkCall(int first) {
    int last = first + 1;
    for (int open = 1; open > 0 && last + 1 < tokens.size(); ) {
      open += tokens.get(++last).nesting();
    }
    if (isCounted(first, last)) {
      warn(first, first);
    } else if (text(first - 1).equals("=") && first >= 2 && tokens.get(first - 2).isName()) {
      if (text(first - 3).equals("(")
          && text(last + 1).equals(")")
          && isCounted(first - 3, last + 1)) {
        warn(first, first);
      } else {
        follow(first, last);
      }
    }
  }

  /** Follows the variable through its block, until it is used in any way but in a test. */
  private void follow(int call, int last) {
    String variable = text(call - 2);
    int depth = 0;
    for (int at = last + 1; at < Math.min(tokens.size(), last + MOST_TOKENS) && depth >= 0; at++) {
      depth += tokens.get(at).nesting();
      if (text(at).equals(variable) && isCounted(at, at)) {
        warn(call, at);
        return;
      }
      if (text(at).equals(variable) && !TESTS.contains(text(at + 1))) {
        return;
      }
    }
  }

  private boolean isCounted(int first, int last) {
    return (BOUNDS.contains(text(first - 1))
            && BOUNDS.contains(text(last + 3))
            && isVain(TESTS.indexOf(text(last + 1)), text(last + 2)))
        || (BOUNDS.contains(text(last + 1))
            && BOUNDS.contains(text(first - 3))
            && isVain(MIRRORED.indexOf(text(first - 1)), text(first - 2)));
  }

  /** Returns whether the n-th test, against this number, cannot tell 0 from -1. */
  private static boolean isVain(int test, String number) {
    return test >= 0
        && number.matches("[0-9]+")
        && (!number.matches("0+") || test >= TESTS.indexOf(">"));
  }

  private void warn(int call, int use) {
    parser.warnings.add(
        tokens.get(use).place(),
        text(call)
            + " gives 0, or -1 if it fails, and never the semaphore's value, so this test always comes out the same way",
        switch (text(call)) {
          case "sem_getvalue" -> "the value is put where its second argument points";
          case "sem_post" -> "";
          default -> "to take a unit only if there is one, test whether sem_trywait gives 0";
        });
  }
}
