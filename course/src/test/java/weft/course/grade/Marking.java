package weft.course.grade;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import weft.course.exercise.Exercises;

/** Grades texts for tests. */
public final class Marking {
  private static final Map<String, Grader> GRADERS = new ConcurrentHashMap<>();

  private Marking() {}

  public static Grade grade(String exercise, String file, String text) {
    return GRADERS
        .computeIfAbsent(exercise, name -> new Grader(Exercises.find(name).orElseThrow()))
        .grade(Submission.of(file, text), () -> false);
  }

  public static String fileOf(String exercise, String file) {
    return Exercises.find(exercise).orElseThrow().folder().find(file).orElseThrow();
  }

  /** Returns the checks that were not passed, each with its result and its message. */
  public static List<String> losses(Grade grade) {
    return grade.marks().stream()
        .filter(mark -> mark.result() != Mark.Result.PASSED)
        .map(mark -> mark.check().name() + " " + mark.result().key() + ": " + mark.message())
        .toList();
  }
}
