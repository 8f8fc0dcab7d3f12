package weft.userland;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import weft.userland.source.BuildException;
import weft.userland.source.Edition;
import weft.userland.source.Source;
import weft.userland.source.TextFiles;

/**
 * The programs that come with Weft: the files of {@code userland/programs}, which the build copies
 * into the jar. Adding a file is all it takes to add a program.
 *
 * <p>A program whose code has changed since it was released keeps its old source in a second
 * folder, where {@link Edition#RELEASED} looks first.
 */
public final class Bundled {
  /**
   * One bundled program, as its opening comment describes it.
   *
   * @param name the file's name without its extension
   * @param summary from the first comment line, {@code NAME: summary}
   * @param topic from the comment line {@code topic: TOPIC}
   */
  public record Program(String name, String summary, String topic, Source source) {}

  private static final String FOLDER = "weft/programs";
  private static final String RELEASED_FOLDER = "weft/released/programs";
  private static final String HEADER_FOLDER = "weft/include";
  private static final List<String> EXTENSIONS = List.of(".asm", ".c");

  /** A word from each topic's title, in the order of a course. Other topics come last. */
  private static final List<String> TOPICS =
      List.of(
          "problems",
          "race",
          "software",
          "hardware",
          "semaphore",
          "monitor",
          "barrier",
          "misprint");

  private Bundled() {}

  /** Returns the source of the program with this name. */
  public static Optional<Source> find(String name) {
    return find(name, Edition.CURRENT);
  }

  /** Returns the source that the program with this name has in one edition. */
  public static Optional<Source> find(String name, Edition edition) {
    Shelf shelf =
        new Shelf(edition == Edition.RELEASED ? List.of(RELEASED_FOLDER, FOLDER) : List.of(FOLDER));
    return shelf.first(name, EXTENSIONS);
  }

  /** Returns a header that Weft ships for other compilers, such as {@code weft.h}. */
  public static Optional<Source> header(String name) {
    return new Shelf(List.of(HEADER_FOLDER)).first(name, List.of(""));
  }

  /** Returns all programs, by topic and then by name. */
  public static List<Program> list() {
    List<Program> programs = new ArrayList<>();
    for (String name : names()) {
      programs.add(describe(find(name).orElseThrow()));
    }
    programs.sort(
        Comparator.comparingInt((Program program) -> rank(program.topic()))
            .thenComparing(Program::topic));
    return programs;
  }

  /** Returns the names of all programs, sorted, without reading them. */
  public static List<String> names() {
    try {
      Path home =
          Path.of(Bundled.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(home)) {
        return namesIn(home.resolve(FOLDER));
      }
      try (FileSystem jar = FileSystems.newFileSystem(home)) {
        return namesIn(jar.getPath(FOLDER));
      }
    } catch (IOException | URISyntaxException failure) {
      throw new IllegalStateException("cannot list the bundled programs", failure);
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    TreeSet<String> names = new TreeSet<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
        for (Path file : files) {
          String name = file.getFileName().toString();
          int dot = name.lastIndexOf('.');
          if (dot > 0 && EXTENSIONS.contains(name.substring(dot))) {
            names.add(name.substring(0, dot));
          }
        }
      }
    }
    return List.copyOf(names);
  }

  static Program describe(Source source) {
    String name = source.baseName();
    return new Program(name, field(source, name), field(source, "topic"), source);
  }

  /** Returns what follows {@code key:} in the first comment line that starts so. */
  private static String field(Source source, String key) {
    for (String line : source.lines()) {
      int mark = line.startsWith("//") ? 2 : line.startsWith(";") ? 1 : 0;
      String comment = line.substring(mark).strip();
      if (mark > 0 && comment.startsWith(key + ":")) {
        return comment.substring(key.length() + 1).strip();
      }
    }
    return "";
  }

  private static int rank(String topic) {
    int rank = 0;
    while (rank < TOPICS.size() && !topic.toLowerCase(Locale.ROOT).contains(TOPICS.get(rank))) {
      rank++;
    }
    return rank;
  }

  /** Returns whether a name can only mean a file directly in the bundle. */
  private static boolean isPlain(String name) {
    for (int at = 0; at < name.length(); at++) {
      if (!Character.isLetterOrDigit(name.charAt(at)) && "-_.".indexOf(name.charAt(at)) < 0) {
        return false;
      }
    }
    return name.indexOf('.') > 0;
  }

  /** Folders of the jar, searched in order. A bundled program includes from these alone. */
  private record Shelf(List<String> folders) implements Source.Includes {
    Optional<Source> first(String stem, List<String> endings) {
      for (String folder : folders) {
        for (String ending : endings) {
          Optional<Source> source = file(folder, stem + ending);
          if (source.isPresent()) {
            return source;
          }
        }
      }
      return Optional.empty();
    }

    private Optional<Source> file(String folder, String name) {
      if (!isPlain(name)) {
        return Optional.empty();
      }
      try (InputStream input = Bundled.class.getResourceAsStream("/" + folder + "/" + name)) {
        return input == null
            ? Optional.empty()
            : Optional.of(Source.of(name, TextFiles.decode(input.readAllBytes()), this));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    @Override
    public Source find(Source from, String name) {
      return first(name, List.of(""))
          .orElseThrow(
              () -> BuildException.about(name, "there is no bundled file '" + name + "'", ""));
    }
  }
}
