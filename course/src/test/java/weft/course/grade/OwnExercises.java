package weft.course.grade;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weft.course.exercise.Exercise;
import weft.course.exercise.ExerciseReader;
import weft.course.exercise.Folder;

/** Makes exercises as a teacher would. */
public final class OwnExercises {
  private OwnExercises() {}

  /** Takes names and texts in turn, and adds an empty task and skeleton. */
  public static Exercise of(String... files) {
    Map<String, String> folder = new HashMap<>(Map.of("task.md", "", "skeleton.c", ""));
    for (int at = 0; at < files.length; at += 2) {
      folder.put(files[at], files[at + 1]);
    }
    return ExerciseReader.read(new Folder("own", folder));
  }

  public static List<String> losses(Exercise exercise, String file, String text) {
    return Marking.losses(new Grader(exercise).grade(Submission.of(file, text), () -> false));
  }
}
