package weft.course.report;

import java.util.List;
import java.util.Optional;
import weft.course.exercise.Exercise;
import weft.course.grade.Mark;
import weft.userland.source.BuildException;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/** Marks on a terminal: one submission's in full, or a table of a class. */
public final class TextReport {
  private static final int LONGEST_GIST = 300;

  private TextReport() {}

  /** Prints each check, each distinct story once, and last the score, where the eye falls. */
  public static void printOne(Printer out, int width, Exercise exercise, Graded graded) {
    out.paragraph(0, Style.STRONG, Text.oneLine(exercise.title() + ": " + graded.name()));
    graded.notes().forEach(note -> out.paragraph(Text.oneLine(note)));
    out.println();
    Optional<BuildException> refusal = graded.grade().refusal();
    if (refusal.isPresent()) {
      out.print(Style.WARNING, refusal.get().render(out.width())).println();
    } else {
      Grid grid = new Grid().alignRight(2);
      for (Mark mark : graded.marks()) {
        grid.row(mark.check().name(), cell(mark), points(mark), mark.message());
      }
      grid.print(out);
    }
    for (Failure failure : Failure.of(graded)) {
      out.println();
      out.paragraph(0, Style.STRONG, Text.oneLine(failure.heading() + ":"));
      failure.story().print(out, width);
    }
    out.println();
    if (graded.grade().needsTeacher()) {
      out.paragraph(0, Style.WARNING, "An inconclusive check earns nothing. Show your teacher.");
    }
    Style style = graded.grade().isFull() ? Style.GOOD : Style.STRONG;
    out.paragraph(0, style, "score: " + graded.score());
  }

  /** Prints a row for each submission, those that fail alike, and those to be looked at. */
  public static void printClass(Printer out, List<Graded> all) {
    Grid grid = new Grid("submission", "score", "").alignRight(1);
    for (Graded graded : all) {
      grid.row(graded.name(), graded.grade().score() + "/" + graded.grade().max(), gist(graded));
    }
    grid.print(out);
    List<Graded> noted = all.stream().filter(graded -> !graded.notes().isEmpty()).toList();
    heading(out, "Files", noted);
    for (Graded graded : noted) {
      String notes = String.join(" ", graded.notes());
      out.paragraph(2, Style.PLAIN, Text.oneLine(graded.name() + ": " + notes));
    }
    List<Group> groups = Group.of(all);
    heading(out, "How they fail", groups);
    for (Group group : groups) {
      out.paragraph(2, Style.PLAIN, Text.oneLine(group.heading()));
      out.paragraph(4, Style.FAINT, names(group.members()));
    }
    out.println();
    List<Graded> undecided = undecided(all);
    if (!undecided.isEmpty()) {
      out.paragraph(0, Style.WARNING, "Inconclusive, so mark by hand: " + names(undecided));
    }
    out.paragraph(summary(all));
  }

  private static void heading(Printer out, String title, List<?> items) {
    if (!items.isEmpty()) {
      out.println();
      out.paragraph(0, Style.STRONG, title);
    }
  }

  private static String names(List<Graded> some) {
    return Text.oneLine(Text.list(some.stream().map(Graded::name).toList()));
  }

  /** Returns the first thing that is wrong. What is undecided comes first. */
  static Grid.Cell gist(Graded graded) {
    for (Mark.Result result : List.of(Mark.Result.INCONCLUSIVE, Mark.Result.FAILED)) {
      for (Mark mark : graded.marks()) {
        if (mark.result() == result) {
          String message = Text.clip(Text.oneLine(mark.message()), LONGEST_GIST);
          return result == Mark.Result.FAILED
              ? new Grid.Cell(Style.PLAIN, message)
              : new Grid.Cell(Style.WARNING, "inconclusive: " + message);
        }
      }
    }
    return new Grid.Cell(Style.GOOD, "full marks");
  }

  static List<Graded> undecided(List<Graded> all) {
    return all.stream().filter(graded -> graded.grade().needsTeacher()).toList();
  }

  static String summary(List<Graded> all) {
    long full = all.stream().filter(graded -> graded.grade().isFull()).count();
    int undecided = undecided(all).size();
    return Text.count(all.size(), "submission")
        + ": "
        + Text.number(full)
        + " with full marks"
        + (undecided == 0 ? "" : ", " + Text.number(undecided) + " inconclusive");
  }

  static String points(Mark mark) {
    return mark.earned() + "/" + mark.check().points();
  }

  private static Grid.Cell cell(Mark mark) {
    Style style =
        switch (mark.result()) {
          case PASSED -> Style.GOOD;
          case FAILED -> Style.BAD;
          case INCONCLUSIVE -> Style.WARNING;
        };
    return new Grid.Cell(style, mark.result().key());
  }
}
