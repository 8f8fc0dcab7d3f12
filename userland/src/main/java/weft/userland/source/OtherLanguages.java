package weft.userland.source;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names the language of a file that is not C, so that its author is not told of a missing ";". */
public final class OtherLanguages {
  /** A language, with a line that only it would have. */
  private enum Language {
    CPP(
        "C++",
        ".cpp .cc .cxx",
        "#\\s*include\\s*<(iostream|thread|mutex|vector|string|queue|condition_variable|bits/stdc\\+\\+\\.h)>"
            + "|using namespace\\b|template\\s*<|(public|private|protected):|[^\"/*]*\\bstd::",
        "write it in C with pthreads, or in the slides' dialect, which has cout and cin"),
    JAVA(
        "Java",
        ".java",
        "import [\\w.]+(\\*)?;|package [\\w.]+;|(public|private|protected) \\w+[ <\\[]|synchronized\\b"
            + "|(final |abstract )?class \\w+ (extends|implements)\\b|[^\"/*]*(System\\.out\\.|= new Semaphore\\()",
        "a class with synchronized methods is a monitor: write it as monitor NAME { ... }, and give it"
            + " Java's wait and notify with the line #pragma weft monitor mesa"),
    PYTHON(
        "Python",
        ".py",
        "def \\w+\\s*\\(.*:|import [\\w, ]+$|from [\\w.]+ import\\b|class \\w+(\\(.*\\))?:$|while True\\s*:"
            + "|\\w+ = (threading\\.)?(Semaphore|Lock)\\s*\\(\\w*\\)\\s*(#.*)?$",
        "the slides' dialect is near to it: semaphore mutex = 1; void worker() { mutex.wait();"
            + " mutex.signal(); } void main() { cobegin { worker(); worker(); } }"),
    PASCAL(
        "Pascal",
        ".pas .pm",
        "(?i:program \\w+.*;|procedure \\w+.*;|var \\w+(, *\\w+)* *:|begin$|repeat$|until .*;)",
        "write it in the slides' dialect of C: braces for begin and end, = for :=, and do { ... } while"
            + " (TRUE); for repeat");

    private final String title;
    private final String endings;
    private final String line;
    private final String advice;

    Language(String title, String endings, String line, String advice) {
      this.title = title;
      this.endings = endings;
      this.line = line;
      this.advice = advice;
    }

    String message() {
      return "this is " + title + ", and Weft takes only C and assembly";
    }
  }

  private static final int LONGEST_LINE = 200;

  private OtherLanguages() {}

  /** Returns the refusal of a file whose name has the ending of another language. */
  public static Optional<BuildException> byName(String name) {
    for (Language language : Language.values()) {
      if (Stream.of(language.endings.split(" "))
          .anyMatch(name.toLowerCase(Locale.ROOT)::endsWith)) {
        return Optional.of(BuildException.about(name, language.message(), language.advice));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the refusal of a file that has failed as C, if it has a line of another language.
   *
   * @param code the numbers of the lines that are not just comment
   */
  public static Optional<BuildException> byText(Source source, Set<Integer> code) {
    for (Language language : Language.values()) {
      Pattern telling = Pattern.compile(language.line);
      for (int number = 1; number <= source.lines().size(); number++) {
        String line = source.lines().get(number - 1).strip();
        if (code.contains(number)
            && line.length() <= LONGEST_LINE
            && telling.matcher(line).lookingAt()) {
          return Optional.of(
              new BuildException(
                  source.diagnostic(
                      Diagnostic.Severity.ERROR, number, 0, language.message(), language.advice)));
        }
      }
    }
    return Optional.empty();
  }
}
