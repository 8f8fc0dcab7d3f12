package weft.course.exercise;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The files of an exercise, wherever they came from.
 *
 * @param path what messages call the folder
 * @param files each file's text, by its name
 */
public record Folder(String path, Map<String, String> files) {
  public static final String SETTINGS = "exercise.toml";
  public static final String TASK = "task.md";
  public static final String DRIVER = "driver.c";

  /** Optional C that is compiled after the student's own text, and is trusted no more than that. */
  public static final String GLUE = "glue.c";

  public Folder {
    files = Collections.unmodifiableMap(new TreeMap<>(files));
  }

  /** Returns the folder's own name, without those above it. */
  public String name() {
    String[] parts = path.split("[/\\\\]", 0);
    return parts.length == 0 ? path : parts[parts.length - 1];
  }

  public Optional<String> find(String file) {
    return Optional.ofNullable(files.get(file));
  }

  /** Returns what messages call one of its files. */
  public String pathOf(String file) {
    return path.replaceFirst("/$", "") + "/" + file;
  }

  /** Returns the headers, which the driver and every submission may include. */
  public Map<String, String> headers() {
    Map<String, String> headers = new TreeMap<>(files);
    headers.keySet().removeIf(file -> !file.endsWith(".h"));
    return headers;
  }
}
