package weft.course.grade;

import java.util.List;
import java.util.Optional;
import weft.course.exercise.Exercise;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;

/**
 * The marks of one submission, in the order of the exercise's checks.
 *
 * @param refusal why it could not be built, in full; then every check has failed
 */
public record Grade(String submission, List<Mark> marks, Optional<BuildException> refusal) {
  /** Makes the grade of a submission that cannot be read or built. */
  public static Grade refused(Exercise exercise, String submission, BuildException why) {
    Diagnostic first = why.diagnostics().get(0);
    String place = first.file() + (first.line() > 0 ? ":" + first.line() : "");
    String message =
        "It does not build: "
            + (place.isEmpty() ? "" : place + ": ")
            + first.message()
            + (first.hint().isEmpty() ? "" : "; " + first.hint());
    return new Grade(
        submission,
        exercise.checks().stream()
            .map(
                check ->
                    new Mark(
                        check, Mark.Result.FAILED, message, "does not build", Optional.empty()))
            .toList(),
        Optional.of(why));
  }

  public int score() {
    return marks.stream().mapToInt(Mark::earned).sum();
  }

  public int max() {
    return marks.stream().mapToInt(mark -> mark.check().points()).sum();
  }

  public boolean isFull() {
    return marks.stream().allMatch(mark -> mark.result() == Mark.Result.PASSED);
  }

  /** Returns whether some check was not decided. */
  public boolean needsTeacher() {
    return marks.stream().anyMatch(mark -> mark.result() == Mark.Result.INCONCLUSIVE);
  }
}
