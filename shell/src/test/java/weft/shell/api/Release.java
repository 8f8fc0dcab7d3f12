package weft.shell.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The API of one release: the lines of each released type's {@link Contract}. As text, each type's
 * name stands at the margin with its lines indented below it.
 */
public record Release(Map<String, List<String>> contracts) {
  private static final Pattern WHOLE_PACKAGE =
      Pattern.compile("weft\\.(cpu|kernel)(\\..+)?|weft\\.(userland|checker)");
  private static final Pattern TYPE_NAME = Pattern.compile("weft\\.[\\w.$]*[\\w$]");

  /** The toolchain throws it. It is unchecked, so no signature leads to it. */
  private static final String THROWN = "weft.userland.source.BuildException";

  /** What a new command is written with. The types in their signatures are not released too. */
  private static final Set<String> FOR_COMMANDS =
      Set.of(
          "weft.shell.command.Command", "weft.shell.command.Arguments", "weft.shell.command.Flag");

  private static final Set<String> NAMES_ONLY =
      Set.of("weft.shell.Session", "weft.shell.host.ExitCode", "weft.shell.host.UserError");

  /** Writes the API of the jar that is named first into the file that is named second. */
  public static void main(String[] arguments) throws IOException {
    try (Build build = new Build(Path.of(arguments[0]))) {
      Files.writeString(Path.of(arguments[1]), of(build).text());
    }
  }

  /** Returns whether every public type of a package is API. */
  static boolean isReleased(String packageName) {
    return WHOLE_PACKAGE.matcher(packageName).matches();
  }

  /** Returns what a build would promise if it were released. */
  static Release of(Build build) {
    Map<String, List<String>> contracts = new TreeMap<>();
    Deque<Class<?>> reached = new ArrayDeque<>(build.types().values());
    reached.removeIf(type -> !isReleased(type.getPackageName()) && !type.getName().equals(THROWN));
    while (!reached.isEmpty()) {
      Class<?> type = reached.remove();
      if (!contracts.containsKey(type.getName())) {
        List<String> lines = List.copyOf(new Contract(type).lines());
        contracts.put(type.getName(), lines);
        reached.addAll(typesIn(lines, build));
        if (type.isSealed()) {
          Stream.of(type.getPermittedSubclasses()).filter(Build::isVisible).forEach(reached::add);
        }
      }
    }
    build
        .types()
        .forEach(
            (name, type) -> {
              if (FOR_COMMANDS.contains(name)) {
                contracts.put(name, List.copyOf(new Contract(type).lines()));
              } else if (NAMES_ONLY.contains(name)) {
                contracts.put(name, List.of());
              }
            });
    return new Release(contracts);
  }

  private static List<Class<?>> typesIn(Collection<String> lines, Build build) {
    return TYPE_NAME
        .matcher(String.join("\n", lines))
        .results()
        .map(MatchResult::group)
        .filter(build.types()::containsKey)
        .<Class<?>>map(build.types()::get)
        .toList();
  }

  static Release parse(String text) {
    Map<String, List<String>> contracts = new TreeMap<>();
    List<String> lines = new ArrayList<>();
    for (String line : text.lines().filter(line -> !line.startsWith("#")).toList()) {
      if (line.startsWith(" ")) {
        lines.add(line.strip());
      } else {
        lines = new ArrayList<>();
        contracts.put(line, lines);
      }
    }
    return new Release(contracts);
  }

  String text() {
    StringBuilder text =
        new StringBuilder("# Written from the released jar, and never by hand: see docs/api.md.\n");
    contracts.forEach(
        (type, lines) -> {
          text.append(type).append('\n');
          lines.forEach(line -> text.append("  ").append(line).append('\n'));
        });
    return text.toString();
  }

  /** Returns a sentence for each way in which a later build breaks code written for this one. */
  List<String> breaksIn(Build later) {
    List<String> breaks = new ArrayList<>();
    contracts.forEach(
        (name, lines) -> {
          Class<?> type = later.types().get(name);
          if (type == null) {
            breaks.add(name + ": it is gone, or no longer public");
            return;
          }
          Contract now = new Contract(type);
          for (String line : lines) {
            if (!line.startsWith(Contract.DUTY) && !now.keeps(line)) {
              breaks.add(name + ": one can no longer " + line);
            }
          }
          for (String line : lines.contains(Contract.EXTEND) ? now.lines() : Set.<String>of()) {
            if (line.startsWith(Contract.DUTY) && !lines.contains(line)) {
              breaks.add(name + ": a subclass now " + line);
            }
          }
        });
    return breaks;
  }
}
