package weft.course.report;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import weft.course.exercise.Exercise;
import weft.course.grade.Mark;
import weft.views.text.Printer;
import weft.views.text.Words;

/**
 * The marks as pages: an index for the teacher, and for each student a few that link only to each
 * other, so that they can be handed out.
 */
public final class HtmlReport {
  public static final String INDEX = "index.html";

  /** The text with which every index begins. */
  public static final String OPENING = Html.OPENING;

  private HtmlReport() {}

  /** Returns the name of the page that plays a student's failure. They count from 1. */
  public static String failurePage(int number) {
    return "failure-" + number + ".html";
  }

  /** Hands over the name and the text of each of one student's pages, one at a time. */
  public static void writeStudent(
      Exercise exercise, Graded graded, BiConsumer<String, String> pages) {
    String title = exercise.title() + ": " + graded.name();
    Html html = new Html(title).element("p class=score", graded.score());
    graded.notes().forEach(note -> html.element("p class=note", note));
    List<Failure> failures = Failure.of(graded);
    if (graded.grade().refusal().isPresent()) {
      html.element("pre", graded.grade().refusal().get().render(Printer.UNLIMITED));
    } else {
      addChecks(html, graded, failures);
    }
    String command =
        "weft grade " + Words.quote(exercise.name()) + " " + Words.quote(graded.name());
    for (int number = 1; number <= failures.size(); number++) {
      Failure failure = failures.get(number - 1);
      html.element("h2", failure.heading());
      html.markup("<p>").text(failure.message() + " ");
      html.link(failurePage(number), "Play it step by step").markup("</p>\n");
      html.element("pre", failure.text());
      pages.accept(failurePage(number), failure.story().page(title, command, failure.message()));
    }
    pages.accept(INDEX, html.toString());
  }

  private static void addChecks(Html html, Graded graded, List<Failure> failures) {
    html.markup("<table>\n<tr><th>check<th>result<th class=number>points<th>what happened\n");
    for (Mark mark : graded.marks()) {
      String result = mark.result().key();
      html.markup("<tr>").element("td", mark.check().name()).element("td class=" + result, result);
      html.element("td class=number", TextReport.points(mark));
      html.markup("<td>").text(mark.message() + " ");
      for (int number = 1; number <= failures.size(); number++) {
        if (failures.get(number - 1).marks().contains(mark)) {
          html.link(failurePage(number), "Play it");
        }
      }
    }
    html.markup("</table>\n");
  }

  /**
   * Returns the teacher's page.
   *
   * @param links the address of each submission's page, by its name
   */
  public static String index(Exercise exercise, List<Graded> all, Map<String, String> links) {
    Html html = new Html(exercise.title()).element("p class=score", TextReport.summary(all));
    addList(html, "Inconclusive, so mark by hand", TextReport.undecided(all), links);
    html.markup("<table>\n<tr><th>submission<th class=number>score\n");
    exercise
        .checks()
        .forEach(
            check ->
                html.element(
                    "th class=number", check.name() + (check.hidden() ? " (hidden)" : "")));
    html.markup("<th>\n");
    for (Graded graded : all) {
      addLink(html.markup("<tr><td>"), graded, links);
      html.element("td class=number", graded.grade().score() + "/" + graded.grade().max());
      for (Mark mark : graded.marks()) {
        html.element(
            "td class=\"number " + mark.result().key() + "\"",
            mark.result() == Mark.Result.INCONCLUSIVE ? "?" : Integer.toString(mark.earned()));
      }
      html.markup("<td>").text(TextReport.gist(graded).text());
      graded.notes().forEach(note -> html.element("div class=note", note));
    }
    html.markup("</table>\n");
    Group.of(all).forEach(group -> addList(html, group.heading(), group.members(), links));
    return html.toString();
  }

  private static void addList(
      Html html, String heading, List<Graded> some, Map<String, String> links) {
    if (!some.isEmpty()) {
      html.element("h2", heading).markup("<ul>\n");
      some.forEach(graded -> addLink(html.markup("<li>"), graded, links));
      html.markup("</ul>\n");
    }
  }

  private static void addLink(Html html, Graded graded, Map<String, String> links) {
    html.link(Objects.requireNonNull(links.get(graded.name())), graded.name()).markup("\n");
  }
}
