package weft.course.report;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weft.course.grade.Mark;
import weft.views.text.Printer;
import weft.views.text.Text;

/**
 * One execution that goes wrong. It often fails several checks, and is told only once.
 *
 * @param text the story, for a report that is a file
 * @param marks those that it costs
 */
record Failure(Mark.Story story, String text, List<Mark> marks) {
  /** A file's lines do not depend on the window in which it was made. */
  private static final int WIDTH = 100;

  /** Returns the distinct failures, in the order of the checks. */
  static List<Failure> of(Graded graded) {
    Map<String, Failure> failures = new LinkedHashMap<>();
    for (Mark mark : graded.marks()) {
      if (mark.story().isPresent()) {
        Mark.Story story = mark.story().get();
        failures
            .computeIfAbsent(textOf(story), text -> new Failure(story, text, new ArrayList<>()))
            .marks()
            .add(mark);
      }
    }
    return List.copyOf(failures.values());
  }

  /** Returns a mark's message, and below it the story or the build errors. */
  static String inFull(Graded graded, Mark mark) {
    String more =
        mark.story()
            .map(Failure::textOf)
            .or(() -> graded.grade().refusal().map(errors -> errors.render(WIDTH)))
            .orElse("");
    return (mark.message() + "\n\n" + more).strip();
  }

  private static String textOf(Mark.Story story) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Printer out = new Printer("a report", bytes, false, () -> WIDTH);
    story.print(out, WIDTH);
    out.flush();
    return bytes.toString(StandardCharsets.UTF_8).replaceFirst("^\n", "");
  }

  String heading() {
    return "How it fails " + Text.list(marks.stream().map(mark -> mark.check().name()).toList());
  }

  String message() {
    return marks.get(0).message();
  }
}
