package weft.shell.course;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import weft.course.exercise.Exercise;
import weft.course.grade.Grade;
import weft.course.grade.Grader;
import weft.course.grade.Mark;
import weft.course.report.Graded;
import weft.userland.source.BuildException;
import weft.views.Audience;
import weft.views.text.Text;

/**
 * Grades students on several threads. The results are in the order of the roll, whichever ends
 * first, and only the thread that called prints.
 */
public final class Marking {
  /** The compiler goes down a program by recursion. */
  private static final long STACK_BYTES = 16 << 20;

  private static final long MILLIS_BETWEEN_UPDATES = 200;

  private final Audience audience;
  private final Survey survey;
  private final Exercise exercise;
  private final Grader grader;
  private final AtomicInteger done = new AtomicInteger();

  /** Throws {@link BuildException} if the exercise itself is faulty. */
  public Marking(Audience audience, Survey survey) {
    this.audience = audience;
    this.survey = survey;
    this.exercise = survey.exercise();
    this.grader = new Grader(exercise);
  }

  /**
   * Grades them all.
   *
   * @param keep is given each grade as soon as it is made, and returns what is worth holding on to
   */
  public List<Graded> grade(List<Student> students, long jobs, UnaryOperator<Graded> keep) {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            (int) Math.min(jobs, students.size()),
            work -> new Thread(null, work, "grader", STACK_BYTES));
    try {
      List<Future<Graded>> pending = new ArrayList<>();
      for (Student student : students) {
        pending.add(pool.submit(() -> keep.apply(gradeOne(student))));
      }
      List<Graded> all = new ArrayList<>();
      for (Student student : students) {
        all.add(await(pending.get(all.size()), student, students.size()));
      }
      return all;
    } finally {
      pool.shutdownNow();
      if (audience.showsProgress()) {
        audience.err().status("");
      }
    }
  }

  private Graded gradeOne(Student student) {
    try {
      if (audience.isInterrupted()) {
        return undecided(student, "the grading was stopped before its turn");
      }
      Selection selection = new Selection(survey, student);
      Grade grade;
      try {
        grade = grader.grade(selection.submission(), audience::isInterrupted);
      } catch (BuildException nothingUsable) {
        grade = Grade.refused(exercise, student.name(), nothingUsable);
      }
      return new Graded(grade, selection.notes());
    } finally {
      done.incrementAndGet();
    }
  }

  private Graded await(Future<Graded> result, Student student, int total) {
    while (true) {
      showProgress(total);
      try {
        return result.get(MILLIS_BETWEEN_UPDATES, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        // Others may have been done meanwhile.
      } catch (ExecutionException bug) {
        return undecided(student, "Weft itself failed (" + bug.getCause() + ")");
      } catch (InterruptedException stopped) {
        Thread.currentThread().interrupt();
        return undecided(student, "the grading was stopped before its turn");
      }
    }
  }

  private void showProgress(int total) {
    if (audience.showsProgress()) {
      audience
          .err()
          .status(
              "graded " + Text.number(done.get()) + " of " + Text.number(total) + "; Ctrl-C stops");
    }
  }

  private Graded undecided(Student student, String why) {
    String message = "It was not graded: " + why + ".";
    List<Mark> marks =
        exercise.checks().stream()
            .map(check -> new Mark(check, Mark.Result.INCONCLUSIVE, message, why, Optional.empty()))
            .toList();
    return new Graded(new Grade(student.name(), marks, Optional.empty()), List.of());
  }
}
