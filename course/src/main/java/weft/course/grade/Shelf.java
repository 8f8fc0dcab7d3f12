package weft.course.grade;

import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import weft.course.exercise.Exercise;
import weft.course.exercise.Folder;
import weft.userland.source.BuildException;
import weft.userland.source.Source;

/** The files that a program may include. There are no others, so no classmate's is in reach. */
record Shelf(Map<String, String> files) implements Source.Includes {
  /** Makes one with the exercise's headers, and a student's files, which win. */
  static Shelf of(Exercise exercise, Map<String, String> submitted) {
    Map<String, String> files = new TreeMap<>(exercise.folder().headers());
    files.putAll(submitted);
    return new Shelf(files);
  }

  /** A student's file may not pass for the driver, which is known by its name. */
  Source source(String name) {
    return Source.of(
        name.equals(Folder.DRIVER) ? "./" + name : name,
        Objects.requireNonNull(files.get(name)),
        this);
  }

  @Override
  public Source find(Source from, String name) {
    String plain = lastPart(name);
    return files.keySet().stream()
        .filter(file -> lastPart(file).equals(plain))
        .min(Comparator.comparing((String file) -> !file.endsWith(name)))
        .map(this::source)
        .orElseThrow(
            () ->
                BuildException.about(
                    from.name(), "there is no file '" + name + "' among those handed in", ""));
  }

  static String lastPart(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }
}
