package weft.userland.c.preprocess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;

/**
 * Undoes glibc's macros in a file that gcc has preprocessed. What they became names glibc's
 * insides, which Weft's library does not have. In a pattern, {@code $1} stands for any tokens.
 */
final class SystemMacros {
  private static final String PATTERNS =
      """
      ((void) sizeof (($1) ? 1 : 0), __extension__ ({ if ($2) ; else __assert_fail ($3, $4); })) @ assert($1, $3)
      (($1) ? (void) (0) : __assert_fail ($2, $3)) @ assert($1, $2)
      (*__errno_location ()) @ errno
      { { 0, 0, 0, 0, PTHREAD_MUTEX_TIMED_NP, $1 } } @ PTHREAD_MUTEX_INITIALIZER
      { { 0, 0, 0, 0, PTHREAD_MUTEX_RECURSIVE_NP, $1 } } @ PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP
      { { 0, 0, 0, 0, PTHREAD_MUTEX_ERRORCHECK_NP, $1 } } @ PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP
      { { 0, 0, 0, 0, 0, $1 } } @ {0}
      { { {0}, {0}, $1 } } @ PTHREAD_COND_INITIALIZER
      __extension__ ({ __auto_type __atomic_load_ptr = ($1); $2; $3 (__atomic_load_ptr, $4, ($5)); $6; }) @ atomic_load_explicit($1, $5)
      __extension__ ({ __auto_type __atomic_store_ptr = ($1); $2 = ($3); $4 (__atomic_store_ptr, $5, ($6)); }) @ atomic_store_explicit($1, $3, $6)
      __builtin_va_start @ va_start
      __builtin_va_arg @ va_arg
      __builtin_va_copy @ va_copy
      __builtin_va_end @ va_end
      __builtin_offsetof @ offsetof
      """;

  private static final String CHARACTER_TEST =
      "((*__ctype_b_loc ())[(int) (($1))] & (unsigned short int) _ISKIND) @ isKIND($1)";

  private record Rule(List<Token> pattern, List<Token> replacement) {}

  private final List<Rule> rules = new ArrayList<>();
  private final Set<Place> starts = new HashSet<>();
  private long work;

  SystemMacros(Place anywhere) {
    List<String> lines = new ArrayList<>(PATTERNS.lines().toList());
    for (String kind :
        "alnum alpha blank cntrl digit graph lower print punct space upper xdigit".split(" ", -1)) {
      lines.add(CHARACTER_TEST.replace("KIND", kind));
    }
    for (String line : lines) {
      String[] sides = line.split("@", 2);
      rules.add(new Rule(Lexer.tokens(sides[0], anywhere), Lexer.tokens(sides[1], anywhere)));
    }
  }

  /** Notes a token that came from a macro of the system's. Only there can a pattern start. */
  void note(Token token) {
    starts.add(token.place());
  }

  List<Token> undo(List<Token> tokens) {
    return undo(tokens, 0);
  }

  private List<Token> undo(List<Token> tokens, int depth) {
    List<Token> result = new ArrayList<>();
    for (int at = 0; at < tokens.size(); ) {
      Token first = tokens.get(at);
      Limit.MACRO_DEPTH.check(depth, first.place());
      int end = starts.contains(first.place()) ? replace(tokens, at, result, depth) : -1;
      if (end < 0) {
        // PTHREAD_ONCE_INIT became a plain 0, which only the variable's type gives away.
        boolean once = at >= 3 && first.is("0") && tokens.get(at - 3).is("pthread_once_t");
        result.add(once ? first.replacedBy(Token.Kind.NAME, "PTHREAD_ONCE_INIT") : first);
      }
      at = Math.max(end, at + 1);
    }
    return result;
  }

  /** Applies the first rule that fits here, and returns where its match ends, or else -1. */
  private int replace(List<Token> tokens, int start, List<Token> result, int depth) {
    for (Rule rule : rules) {
      Map<String, List<Token>> parts = new HashMap<>();
      int end = match(rule.pattern(), tokens, start, parts);
      if (end >= 0) {
        for (Token token : rule.replacement()) {
          List<Token> part = parts.get(token.text());
          result.addAll(
              part == null
                  ? List.of(token.movedTo(tokens.get(start).place()))
                  : undo(part, depth + 1));
        }
        return end;
      }
    }
    return -1;
  }

  private int match(
      List<Token> pattern, List<Token> tokens, int start, Map<String, List<Token>> parts) {
    int at = start;
    for (int index = 0; index < pattern.size(); index++) {
      String wanted = pattern.get(index).text();
      if (wanted.startsWith("$")) {
        int from = at;
        String next = pattern.get(index + 1).text();
        for (int open = 0;
            at < tokens.size() && (open > 0 || (open == 0 && !tokens.get(at).is(next)));
            at++) {
          open += tokens.get(at).nesting();
          Limit.EXPANSION.check(++work, tokens.get(start).place());
        }
        parts.put(wanted, tokens.subList(from, at));
      } else if (at == tokens.size() || !tokens.get(at++).is(wanted)) {
        return -1;
      }
    }
    return at;
  }
}
