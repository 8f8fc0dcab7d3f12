package weft.shell.course;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import weft.course.exercise.Exercise;
import weft.course.exercise.ExerciseReader;
import weft.course.exercise.Exercises;
import weft.course.exercise.Folder;
import weft.course.lab.Labs;
import weft.shell.Session;
import weft.shell.host.UserError;
import weft.userland.source.BuildException;
import weft.userland.source.Spelling;
import weft.userland.source.TextFiles;
import weft.views.text.Text;

/**
 * The exercise that a word stands for.
 *
 * @param place the teacher's folder; a bundled exercise has none
 */
public record ExerciseFolder(Exercise exercise, Optional<Path> place) {
  private static final List<String> ENDINGS = List.of(".toml", ".md", ".c", ".h", ".asm");

  /**
   * Finds an exercise. A folder wins over a bundled name only if it has an exercise.toml, since a
   * student's own folder is often named after the exercise.
   */
  public static ExerciseFolder named(Session session, String word) {
    String name = word.replaceFirst("[/\\\\]exercise\\.toml$", "");
    Path folder = session.host().path(name);
    if (Files.isRegularFile(folder.resolve(Folder.SETTINGS))) {
      return new ExerciseFolder(ExerciseReader.read(read(name, folder)), Optional.of(folder));
    }
    Optional<Exercise> bundled = Exercises.find(name.replaceFirst("[/\\\\]$", ""));
    if (bundled.isPresent()) {
      return new ExerciseFolder(bundled.get(), Optional.empty());
    }
    String listing = "'" + session.asTyped("exercise") + "' lists them";
    throw new UserError(
        Files.isDirectory(folder)
            ? "the folder " + name + " is no exercise, as it has no " + Folder.SETTINGS
            : "there is no exercise '"
                + Text.clip(name, 60)
                + "'; "
                + Spelling.hint(name, bundledNames(), listing));
  }

  /** Returns the names of the bundled exercises, and then those of the kernel labs. */
  public static List<String> bundledNames() {
    return Stream.concat(Exercises.names().stream(), Labs.names().stream()).toList();
  }

  private static Folder read(String name, Path folder) {
    try {
      // An exercise is called after its folder, which "." does not tell.
      boolean nameless = new Folder(name, Map.of()).name().matches("\\.*");
      String path = nameless ? folder.toRealPath().toString() : name;
      Folder empty = new Folder(path, Map.of());
      Map<String, String> files = new HashMap<>();
      for (Path entry : Listing.entries(folder)) {
        String file = Listing.nameOf(entry);
        if (Files.isRegularFile(entry)
            && !file.startsWith(".")
            && ENDINGS.stream().anyMatch(file::endsWith)) {
          byte[] bytes = TextFiles.bytes(empty.pathOf(file), entry, TextFiles.MAX_BYTES);
          files.put(file, TextFiles.decode(bytes));
        }
      }
      return new Folder(path, files);
    } catch (IOException unreadable) {
      throw BuildException.about(name, "the folder cannot be read", "");
    }
  }
}
