package weft.kernel.process;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceLine;

/**
 * Works out what a program calls the id that a call is about to give it. The code no longer shows
 * that, so this reads the caller's source line. It serves reports only.
 */
public final class ResultNames {
  private static final int DEEPEST_CALL = 12;

  private static final Pattern ASSIGNED =
      Pattern.compile("([A-Za-z_][\\w.>\\[\\]-]{0,60})\\s*=\\s*(?:\\([\\w ]+\\)\\s*)?\\w+\\s*\\(");

  private ResultNames() {}

  /** Returns the variable that gets the result, also through functions that only hand it on. */
  public static Optional<String> of(UserThread thread) {
    Executable program = thread.image().executable();
    Optional<String> name = Optional.empty();
    for (int position : Backtrace.of(thread, DEEPEST_CALL).toArray()) {
      SourceLine line = program.lineAt(position);
      if (line.library()) {
        continue;
      }
      Matcher assigned = ASSIGNED.matcher(line.text());
      if (assigned.find()) {
        name = Optional.of(assigned.group(1));
        if (!isReturned(assigned.group(1), line, program)) {
          break;
        }
      } else if (!line.text().contains("return")) {
        break;
      }
    }
    return name;
  }

  private static boolean isReturned(String variable, SourceLine from, Executable program) {
    Pattern returned = Pattern.compile("return[ (]+" + Pattern.quote(variable) + "[ )]*;");
    return program.debug().files().stream()
        .filter(file -> file.name().equals(from.file()))
        .flatMap(file -> file.lines().stream().skip(Math.max(0, from.number() - 1)))
        .takeWhile(text -> !text.startsWith("}"))
        .anyMatch(text -> returned.matcher(text).find());
  }
}
