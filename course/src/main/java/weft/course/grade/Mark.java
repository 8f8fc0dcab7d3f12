package weft.course.grade;

import java.util.Locale;
import java.util.Optional;
import weft.checker.Counterexample;
import weft.course.exercise.Check;
import weft.views.check.Checked;
import weft.views.check.StoryText;
import weft.views.page.CheckPage;
import weft.views.text.Printer;

/**
 * How one submission did in one check.
 *
 * @param message a sentence for the student
 * @param cause the same few words for all submissions that fail this check in the same way; empty
 *     if it passed
 * @param story the execution that shows the failure
 */
public record Mark(
    Check check, Result result, String message, String cause, Optional<Story> story) {
  /** Only {@link #PASSED} earns points. */
  public enum Result {
    PASSED,
    FAILED,
    /** A limit cut the search, and a teacher should have a look. */
    INCONCLUSIVE;

    /** Returns the name as reports spell it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An execution, and the check that found it. */
  public record Story(Checked checked, Counterexample execution) {
    /** Prints where the threads are left, and the steps that lead there. */
    public void print(Printer out, int width) {
      StoryText.printWithoutSummary(out, width, execution);
    }

    /** Returns a page that plays it, with a heading and the sentence that says what goes wrong. */
    public String page(String heading, String command, String message) {
      return new CheckPage(checked, name -> Optional.empty())
          .htmlOf(execution, heading, command, message);
    }
  }

  public int earned() {
    return result == Result.PASSED ? check.points() : 0;
  }
}
