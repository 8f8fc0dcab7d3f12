package weft.course.handout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tomlj.MutableTomlArray;
import org.tomlj.MutableTomlTable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;
import org.tomlj.TomlWriteOptions;
import weft.course.exercise.Exercise;
import weft.course.exercise.Folder;
import weft.course.exercise.Language;

/** What is handed out of an exercise. Each method returns texts by their relative paths. */
public record Handout(Exercise exercise) {
  /** With the headers, these are all that grading needs. No other file of a teacher's gets out. */
  private static final List<String> NEEDED =
      List.of(
          Folder.SETTINGS,
          Folder.TASK,
          Folder.DRIVER,
          Folder.GLUE,
          Language.C.skeleton(),
          Language.ASSEMBLY.skeleton());

  /** Returns the name of the file that a student fills in. */
  public String workFile(Language language) {
    return exercise.name() + language.extension();
  }

  /** Returns the task, the skeleton and the headers. */
  public Map<String, String> start(Language language) {
    Folder folder = exercise.folder();
    Map<String, String> files = new LinkedHashMap<>();
    files.put(Folder.TASK, folder.find(Folder.TASK).orElseThrow());
    files.put(workFile(language), folder.find(language.skeleton()).orElseThrow());
    files.putAll(folder.headers());
    return files;
  }

  /** Returns the exercise without its solutions, in a folder of its name under {@code parent}. */
  Map<String, String> withoutSolutions(String parent) {
    Map<String, String> files = new LinkedHashMap<>();
    exercise
        .folder()
        .files()
        .forEach(
            (name, text) -> {
              if (NEEDED.contains(name) || exercise.folder().headers().containsKey(name)) {
                files.put(parent + exercise.name() + "/" + name, text);
              }
            });
    return files;
  }

  /** Returns the same without the hidden checks, so that students can grade themselves by it. */
  public Map<String, String> forStudents(String parent) {
    Map<String, String> files = withoutSolutions(parent);
    files.computeIfPresent(
        parent + exercise.name() + "/" + Folder.SETTINGS, (name, text) -> withoutHidden(text));
    return files;
  }

  /** The file is written anew from its values, since any comment may speak of a hidden check. */
  private static String withoutHidden(String settings) {
    return copyOf(Toml.parse(settings)).toToml(TomlWriteOptions.defaults().withLineSeparator("\n"));
  }

  private static MutableTomlTable copyOf(TomlTable table) {
    MutableTomlTable copy = MutableTomlTable.create();
    table.entrySet().forEach(entry -> copy.set(List.of(entry.getKey()), visible(entry.getValue())));
    return copy;
  }

  private static Object visible(Object value) {
    if (value instanceof TomlArray array) {
      MutableTomlArray copy = MutableTomlArray.create();
      for (Object element : array.toList()) {
        if (!(element instanceof TomlTable check && Boolean.TRUE.equals(check.get("hidden")))) {
          copy.add(visible(element));
        }
      }
      return copy;
    }
    return value instanceof TomlTable table ? copyOf(table) : value;
  }
}
