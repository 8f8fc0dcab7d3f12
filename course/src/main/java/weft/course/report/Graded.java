package weft.course.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import weft.course.exercise.Check;
import weft.course.grade.Grade;
import weft.course.grade.Mark;

/**
 * A grade, as every report takes it.
 *
 * @param notes sentences on which of the student's files were graded, and which were passed over
 */
public record Graded(Grade grade, List<String> notes) {
  public String name() {
    return grade.submission();
  }

  public List<Mark> marks() {
    return grade.marks();
  }

  /** Returns, for example, "6 of 10". */
  public String score() {
    return grade.score() + " of " + grade.max();
  }

  /** Drops the stories and the build errors, which are too large to keep for a whole class. */
  public Graded brief() {
    List<Mark> marks = new ArrayList<>();
    for (Mark mark : marks()) {
      marks.add(
          new Mark(mark.check(), mark.result(), mark.message(), mark.cause(), Optional.empty()));
    }
    return new Graded(new Grade(name(), marks, Optional.empty()), notes);
  }

  /** Returns what a student may see: of a hidden check, only the result and the points. */
  public Graded forStudent() {
    List<Mark> marks = new ArrayList<>();
    int hidden = 0;
    for (Mark mark : marks()) {
      marks.add(mark.check().hidden() ? veiled(mark, ++hidden) : mark);
    }
    return new Graded(new Grade(name(), marks, grade.refusal()), notes);
  }

  private static Mark veiled(Mark mark, int number) {
    Check check = mark.check();
    Check nameless =
        new Check(
            "hidden check " + number,
            check.kind(),
            check.points(),
            true,
            "",
            check.bound(),
            check.scenario());
    return new Mark(nameless, mark.result(), "", "", Optional.empty());
  }
}
