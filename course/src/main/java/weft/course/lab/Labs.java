package weft.course.lab;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The labs that come with Weft: the folders of {@code course/labs}, which the build copies into the
 * jar. A lab's project is its own folder laid over the folder {@code common}. Since a jar's folders
 * cannot be listed from here, {@code files.txt} names every file, the easiest lab's first.
 */
public final class Labs {
  /** Where a project expects a copy of Weft's jar, which is not among its {@link #files}. */
  public static final String JAR = "lib/weft.jar";

  public static final String TASK = "task.md";

  private static final String COMMON = "common";
  private static final String SOLUTION = "solution/";

  private Labs() {}

  /** Returns their names, in rising order of difficulty. */
  public static List<String> names() {
    return paths().stream()
        .map(path -> path.substring(0, path.indexOf('/')))
        .filter(folder -> !folder.equals(COMMON))
        .distinct()
        .toList();
  }

  /** Returns the heading of a lab's task. */
  public static String title(String name) {
    return read(known(name) + "/" + TASK).lines().findFirst().orElseThrow().replaceFirst("# ", "");
  }

  /** Returns a new map with the text of each file of a lab's project, by its path in there. */
  public static Map<String, String> files(String name, boolean withSolution) {
    Map<String, String> files = new TreeMap<>();
    for (String folder : List.of(COMMON + "/", known(name) + "/")) {
      for (String path : paths()) {
        if (path.startsWith(folder) && (withSolution || !path.startsWith(folder + SOLUTION))) {
          files.put(path.substring(folder.length()), read(path));
        }
      }
    }
    return files;
  }

  private static String known(String name) {
    if (!names().contains(name)) {
      throw new IllegalArgumentException("there is no lab called " + name);
    }
    return name;
  }

  private static List<String> paths() {
    return read("files.txt").lines().toList();
  }

  private static String read(String path) {
    try (InputStream file = Labs.class.getResourceAsStream("/weft/labs/" + path)) {
      return new String(Objects.requireNonNull(file, path).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
