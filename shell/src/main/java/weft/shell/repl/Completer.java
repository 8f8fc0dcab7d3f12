package weft.shell.repl;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import weft.shell.Session;
import weft.shell.command.Command;
import weft.shell.command.Commands;
import weft.shell.command.Flag;
import weft.shell.host.Host;
import weft.shell.host.Prompt;
import weft.userland.Bundled;
import weft.views.BadRequest;

/** What Tab offers in the shell, worked out from what each {@link Command} declares. */
public final class Completer implements Prompt.Completion {
  private final Session session;

  public Completer(Session session) {
    this.session = session;
  }

  @Override
  public List<String> candidates(List<String> before, String begun) {
    if (before.isEmpty()) {
      return Commands.names();
    }
    if (TypedCommand.ARROW.matcher(before.get(before.size() - 1)).matches()) {
      return paths(begun);
    }
    Command command = Commands.named(before.get(0)).orElse(null);
    if (command == null || before.contains("--")) {
      return List.of();
    }
    Map<String, Flag> flags = new LinkedHashMap<>();
    command.flags().forEach(flag -> flags.put(flag.name(), flag));
    Flag open = flags.get(before.get(before.size() - 1));
    if (open != null && !open.value().isEmpty()) {
      return List.of("FILE", "OUT", "DIR").contains(open.value()) ? paths(begun) : open.choices();
    }
    if (begun.startsWith("-")) {
      return List.copyOf(flags.keySet());
    }
    List<String> words =
        new ArrayList<>(command.completions(session, before.subList(1, before.size())));
    if (command.operands().contains("PROG")) {
      words.addAll(Bundled.names());
    }
    if (Stream.of("PROG", "FILE", "EXERCISE").anyMatch(command.operands()::contains)) {
      words.addAll(paths(begun));
    }
    if (command.operands().contains("DIR")) {
      paths(begun).stream().filter(path -> path.endsWith("/")).forEach(words::add);
    }
    return words;
  }

  private List<String> paths(String begun) {
    Host host = session.host();
    String folder =
        begun.substring(0, Math.max(begun.lastIndexOf('/'), begun.lastIndexOf('\\')) + 1);
    List<String> paths = new ArrayList<>();
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(host.path(host.expandHome(folder)))) {
      for (Path entry : entries) {
        String name = entry.getFileName().toString();
        if (!name.startsWith(".") || begun.startsWith(folder + ".")) {
          paths.add(folder + name + (Files.isDirectory(entry) ? "/" : ""));
        }
      }
    } catch (IOException | BadRequest unreadable) {
      return List.of();
    }
    return paths;
  }
}
