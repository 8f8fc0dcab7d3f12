package weft.course.exercise;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import weft.course.Resources;

/**
 * The exercises that come with Weft: the folders of {@code course/exercises}, which the build
 * copies into the jar.
 */
public final class Exercises {
  private static final String SHELF = "exercises/";
  private static final List<String> FILES =
      List.of(
          Folder.SETTINGS,
          Folder.TASK,
          Folder.DRIVER,
          Folder.GLUE,
          Language.C.skeleton(),
          Language.C.solution(),
          Language.ASSEMBLY.skeleton(),
          Language.ASSEMBLY.solution());

  private Exercises() {}

  /** Returns their names in the order of a course, which order.txt gives. */
  public static List<String> names() {
    return Resources.text(SHELF + "order.txt").lines().filter(line -> !line.isBlank()).toList();
  }

  public static Optional<Exercise> find(String name) {
    if (!names().contains(name)) {
      return Optional.empty();
    }
    Map<String, String> files = new HashMap<>();
    FILES.forEach(
        file -> Resources.find(SHELF + name + "/" + file).ifPresent(text -> files.put(file, text)));
    return Optional.of(ExerciseReader.read(new Folder(name, files)));
  }
}
