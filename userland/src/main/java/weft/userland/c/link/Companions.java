package weft.userland.c.link;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Token;
import weft.userland.c.preprocess.Preprocessed;
import weft.userland.source.Source;

/**
 * Finds the companions of a program: the programs that it starts with {@code exec}.
 *
 * <p>A lab's Makefile builds {@code ./consumer} from {@code consumer.c}. So a path in the program's
 * text names the C file of that name beside it. A companion is compiled into the same executable,
 * with names of its own, and the library's {@code exec} calls its {@code main}.
 */
public final class Companions {
  public static final Set<String> CALLS =
      Set.of("execl", "execlp", "execle", "execv", "execvp", "execve");

  /** Where a Makefile puts what it builds, and how it names it. The group is the C file's stem. */
  private static final String BUILT =
      "(?:\\./)?(?:(?:bin|build|out)/)?([\\w-]+)(?:\\.(?:out|exe|o|bin|x))?";

  private Companions() {}

  /** Returns the name of the companion that a path would mean. */
  public static Optional<String> nameIn(String path) {
    Matcher matcher = Pattern.compile(BUILT).matcher(path);
    return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  /** Returns the paths that one program may start: if any is worked out, then all its strings. */
  public static List<String> paths(List<Preprocessed> files) {
    List<String> strings = new ArrayList<>();
    List<String> literals = new ArrayList<>();
    boolean worksOut = false;
    for (Preprocessed file : files) {
      List<Token> tokens = file.tokens();
      for (int at = 0; at + 3 < tokens.size(); at++) {
        Token token = tokens.get(at);
        if (token.kind() == Token.Kind.STRING) {
          strings.add(token.text().replace("\"", ""));
        } else if (CALLS.contains(token.text()) && tokens.get(at + 1).is("(")) {
          Optional<String> path = literal(tokens.get(at + 2), tokens.get(at + 3));
          path.ifPresent(literals::add);
          worksOut |= path.isEmpty();
        }
      }
    }
    return worksOut ? strings : literals;
  }

  /** Returns a call's first argument, from its first two tokens, if that is just a string. */
  public static Optional<String> literal(Token first, Token second) {
    return first.kind() == Token.Kind.STRING && second.is(",")
        ? Optional.of(Literals.bytes(first))
        : Optional.empty();
  }

  /** Returns the files of each companion, and of theirs in turn. Its main is in the first. */
  public static Map<String, List<Source>> of(
      List<Preprocessed> given, Function<List<Source>, List<Preprocessed>> preprocessor) {
    Map<String, List<Source>> found = new LinkedHashMap<>();
    List<String> paths = new ArrayList<>(paths(given));
    List<Source> beside = paths.isEmpty() ? List.of() : beside(given);
    Set<String> tried = new HashSet<>();
    int count = given.size();
    for (int next = 0; next < paths.size(); next++) {
      String name = nameIn(paths.get(next)).orElse("");
      for (Source source : beside) {
        if (source.baseName().equals(name) && tried.add(name)) {
          List<Source> files = new Neighbours(preprocessor.apply(List.of(source))).wholeProgram();
          if (!files.isEmpty()) {
            List<Preprocessed> companion = preprocessor.apply(files);
            Limit.FILES.check(count += files.size(), companion.get(0).tokens().get(0).place());
            found.put(name, files);
            paths.addAll(paths(companion));
          }
        }
      }
    }
    return found;
  }

  /** Returns the C files in the folder of the one with main. A program may start itself. */
  private static List<Source> beside(List<Preprocessed> given) {
    for (Preprocessed file : given) {
      if (Exports.of(file.tokens()).contains("main")) {
        String folder = folderOf(file.source());
        return file.source().nearby(".c").stream()
            .filter(source -> folderOf(source).equals(folder))
            .toList();
      }
    }
    return List.of();
  }

  private static String folderOf(Source source) {
    String path = source.identity();
    return path.substring(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }
}
