package weft.course.grade;

import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import weft.course.exercise.Language;

/**
 * Finds what a text defines without building it, since it may be one file of several, or broken.
 */
public final class Definitions {
  private static final Pattern LABEL = Pattern.compile("(?m)^[ \\t]*+([\\w.$]++)[ \\t]*+:");

  /** Comments, strings and character constants, in which nothing is defined. */
  private static final Pattern QUIET =
      Pattern.compile(
          "//[^\\n]*+|/\\*(?s:.*?)(?:\\*/|\\z)|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\.)'");

  private static final Pattern FUNCTION =
      Pattern.compile("\\b(\\w++)\\s*+\\([^(){};]*+\\)\\s*+\\{|#[ \\t]*+define[ \\t]++(\\w++)");
  private static final Set<String> KEYWORDS = Set.of("if", "while", "switch", "for");

  private Definitions() {}

  /** Returns the functions and macros of a C file, or the labels of assembly. */
  public static Set<String> in(String file, String text) {
    Set<String> names = new TreeSet<>();
    if (Language.of(file).orElse(Language.C) == Language.ASSEMBLY) {
      LABEL.matcher(text).results().forEach(label -> names.add(label.group(1)));
    } else {
      FUNCTION
          .matcher(QUIET.matcher(text).replaceAll(" "))
          .results()
          .forEach(found -> names.add(found.group(found.group(1) != null ? 1 : 2)));
      names.removeAll(KEYWORDS);
    }
    return names;
  }
}
