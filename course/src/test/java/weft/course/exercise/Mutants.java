package weft.course.exercise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The slips that one can make in a solution: one synchronizing call left out, or two of one
 * function swapped.
 */
final class Mutants {
  private static final Pattern CALL_IN_C =
      Pattern.compile(
          "(?<![\\w.])(?:P|V|wait|signal|broadcast|sem_(?:wait|post)|pthread_(?:mutex_(?:un)?lock|cond_(?:wait|signal|broadcast))"
              + "|\\w+(?:\\[[^]]*])?\\.(?:wait|signal|broadcast))\\([^;]*\\);");
  private static final Pattern CALL_IN_ASSEMBLY =
      Pattern.compile("(?<=\\s)(?:p|v|lock|unlock|menter|mleave|wait|signal|broadcast) +[^;\\n]*");

  /** Where only loads and stores are allowed, those are what synchronizes. */
  private static final Pattern STATEMENT_IN_C =
      Pattern.compile("(?m)(?<=^  )(?:while .*\\{}|[\\w\\[\\]]+ = .*;)$");

  private static final Pattern STORE_IN_ASSEMBLY =
      Pattern.compile("(?<=\\s)(?:st +[^;\\n]*|fence)");

  private Mutants() {}

  /**
   * Returns each mutant's text under a name such as "delete 12" or "swap 12 14", which gives the
   * lines.
   */
  static Map<String, String> of(String solution, Language language, boolean loadsAndStores) {
    boolean inC = language == Language.C;
    String text = solution.replaceAll(inC ? "//.*" : ";.*", "");
    Pattern calls =
        inC
            ? (loadsAndStores ? STATEMENT_IN_C : CALL_IN_C)
            : (loadsAndStores ? STORE_IN_ASSEMBLY : CALL_IN_ASSEMBLY);
    // A function starts at most two columns in, as in a monitor; a routine ends at an empty line.
    Pattern border =
        Pattern.compile(inC ? "\\n {0,2}(?:static )?(?:void|int|bool) \\w+\\(" : "ret\\s*\\n\\n");
    List<MatchResult> found = calls.matcher(text).results().toList();
    Map<String, String> mutants = new LinkedHashMap<>();
    for (MatchResult one : found) {
      String before = text.substring(0, one.start());
      add(
          mutants,
          "delete " + lineOf(text, one),
          before + (inC ? ";" : "nop") + text.substring(one.end()));
      for (MatchResult other : found.subList(found.indexOf(one) + 1, found.size())) {
        String between = text.substring(one.end(), other.start());
        if (!border.matcher(between).find() && !one.group().strip().equals(other.group().strip())) {
          add(
              mutants,
              "swap " + lineOf(text, one) + " " + lineOf(text, other),
              before + other.group() + between + one.group() + text.substring(other.end()));
        }
      }
    }
    return mutants;
  }

  private static void add(Map<String, String> mutants, String name, String text) {
    assertThat(mutants.put(name, text)).as("give each call a line of its own: " + name).isNull();
  }

  private static long lineOf(String text, MatchResult match) {
    return 1 + text.substring(0, match.start()).chars().filter(each -> each == '\n').count();
  }
}
