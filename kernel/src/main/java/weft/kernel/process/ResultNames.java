package weft.kernel.process;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Local;
import weft.kernel.exe.Shape;
import weft.kernel.exe.SourceLine;
import weft.kernel.exe.Variable;

/**
 * Works out what a program calls the id that a call is about to give it. The code no longer shows
 * that, so this reads the caller's source line. It serves reports only.
 */
public final class ResultNames {
  private static final int DEEPEST_CALL = 12;

  private static final Pattern ASSIGNED =
      Pattern.compile("([A-Za-z_][\\w.>\\[\\]-]{0,60})\\s*=\\s*(?:\\([\\w *]+\\)\\s*)?\\w+\\s*\\(");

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

  /** Names a word of shared memory by the pointer that got its address, as in ring->slots[2]. */
  static Optional<String> through(String pointer, int offset, DebugInfo debug) {
    return Stream.concat(
            debug.variables().stream()
                .filter(each -> each.name().equals(pointer))
                .map(Variable::shape),
            debug.locals().stream().filter(each -> each.name().equals(pointer)).map(Local::shape))
        .flatMap(
            shape ->
                shape instanceof Shape.Scalar scalar
                    ? debug.definitions().targetOf(scalar).stream()
                    : Stream.empty())
        .findFirst()
        .map(
            target ->
                target instanceof Shape.Struct && target.path(offset).startsWith(".")
                    ? pointer + "->" + target.path(offset).substring(1)
                    : pointer + new Shape.Array(target, 0).path(offset));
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
