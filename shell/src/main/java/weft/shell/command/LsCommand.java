package weft.shell.command;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.UserError;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/** Lists the host's files. */
final class LsCommand extends ShellCommand {
  private static final Flag ALL = new Flag("-a", "", "also show names that begin with a dot");
  private static final Flag LONG = new Flag("-l", "", "show each file's size and last change");
  private static final int GAP = 2;

  private record Entry(String name, File file) {
    @Override
    public String toString() {
      return Text.oneLine(file.isDirectory() ? name + "/" : name);
    }
  }

  LsCommand() {
    super("ls", "[FILE...]", "list the files in this folder, or in others");
  }

  @Override
  public List<Flag> flags() {
    return List.of(ALL, LONG);
  }

  @Override
  public String details() {
    return "A name's last part may hold * and ?, as in 'ls *.c'. 'list' shows the bundled programs.\n";
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    Host host = session.host();
    List<String> names = arguments.operands(0, Integer.MAX_VALUE);
    List<Entry> files = new ArrayList<>();
    List<String> folders = new ArrayList<>(names.isEmpty() ? List.of(".") : List.of());
    for (String name : names) {
      if (name.matches(".*[*?][^/\\\\]*")) {
        files.addAll(matching(host, name));
      } else if (Files.isDirectory(host.path(name))) {
        folders.add(name);
      } else if (Files.exists(host.path(name), LinkOption.NOFOLLOW_LINKS)) {
        files.add(new Entry(name, host.path(name).toFile()));
      } else {
        throw new UserError("there is no file or folder " + name);
      }
    }
    print(host, files, arguments.has(LONG));
    for (String folder : folders) {
      List<Entry> entries = entries(host, folder, arguments.has(ALL));
      if (names.size() > 1) {
        host.out().paragraph(0, Style.STRONG, Text.oneLine(folder) + ":");
      }
      print(host, entries, arguments.has(LONG));
    }
    return ExitCode.OK;
  }

  private static List<Entry> matching(Host host, String pattern) {
    int start = Math.max(pattern.lastIndexOf('/'), pattern.lastIndexOf('\\')) + 1;
    String folder = pattern.substring(0, start);
    String last = pattern.substring(start);
    String expression =
        Pattern.quote(last).replaceAll("\\*+", "\\\\E.*\\\\Q").replace("?", "\\E.\\Q");
    List<Entry> found =
        entries(host, folder, last.startsWith(".")).stream()
            .filter(entry -> entry.name().matches(expression))
            .map(entry -> new Entry(folder + entry.name(), entry.file()))
            .toList();
    if (found.isEmpty()) {
      throw new UserError("no file matches " + pattern);
    }
    return found;
  }

  private static List<Entry> entries(Host host, String folder, boolean hiddenToo) {
    try (Stream<Path> paths = Files.list(host.path(folder))) {
      return paths
          .sorted()
          .map(path -> new Entry(String.valueOf(path.getFileName()), path.toFile()))
          .filter(entry -> hiddenToo || !entry.name().startsWith("."))
          .toList();
    } catch (IOException | UncheckedIOException unreadable) {
      throw new UserError("the folder " + folder + " cannot be read");
    }
  }

  private static void print(Host host, List<Entry> entries, boolean detailed) {
    if (detailed) {
      DateTimeFormatter time =
          DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm").withZone(ZoneId.systemDefault());
      Grid grid = new Grid().alignRight(0);
      for (Entry entry : entries) {
        File file = entry.file();
        String size = file.isFile() ? Text.number(file.length()) : "";
        grid.row(size, time.format(Instant.ofEpochMilli(file.lastModified())), entry);
      }
      grid.print(host.out());
    } else {
      printColumns(host.out(), entries, host.hasScreen() ? host.width() : 0);
    }
  }

  /** Prints down as many columns as fit, which for a file or a pipe is one. */
  private static void printColumns(Printer out, List<Entry> entries, int width) {
    List<String> names = entries.stream().map(Entry::toString).toList();
    int column = names.stream().mapToInt(Text::width).max().orElse(0) + GAP;
    int columns = Math.max(1, width / column);
    int rows = (names.size() + columns - 1) / columns;
    for (int row = 0; row < rows; row++) {
      for (int at = row; at < names.size(); at += rows) {
        out.print(at + rows < names.size() ? Text.pad(names.get(at), column) : names.get(at));
      }
      out.println();
    }
  }
}
