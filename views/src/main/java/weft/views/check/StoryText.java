package weft.views.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import weft.checker.Counterexample;
import weft.checker.Counterexample.Standing;
import weft.checker.Story;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;
import weft.views.report.InterleavingTable;
import weft.views.report.Lines;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/** A counterexample as text: what went wrong, where the threads are left, and how it came about. */
public final class StoryText {
  private static final int MOST_STANDINGS = 24;
  private static final int LONGEST_CODE = 48;

  private StoryText() {}

  public static void print(Printer out, int width, Counterexample found) {
    out.paragraph(0, Style.STRONG, Text.oneLine(found.summary()));
    printWithoutSummary(out, width, found);
  }

  /** For a caller that has said in its own words what went wrong. */
  public static void printWithoutSummary(Printer out, int width, Counterexample found) {
    printStandings(out, found);
    found.advice().forEach(sentence -> out.paragraph(Text.oneLine(sentence)));
    printSteps(out, width, found.story());
  }

  /** Prints where the threads are left. */
  private static void printStandings(Printer out, Counterexample found) {
    List<Standing> all = found.standings();
    List<Standing> shown = all.subList(0, Math.min(MOST_STANDINGS, all.size()));
    boolean oneFile = isOneFile(shown.stream().map(Standing::line).toList());
    Function<SourceLine, String> brief =
        line -> oneFile ? "line " + line.number() : Lines.place(line);
    // The fullest form that needs no wrapping; the table below has the code as well.
    Grid grid = standings(shown, SourceLine::toString, Lines::code);
    grid = grid.fits(out) ? grid : standings(shown, brief, Lines::code);
    grid = grid.fits(out) ? grid : standings(shown, brief, line -> "");
    grid.print(out);
    if (all.size() > shown.size()) {
      out.println("  and " + Text.count(all.size() - shown.size(), "more thread"));
    }
  }

  private static Grid standings(
      List<Standing> standings,
      Function<SourceLine, String> place,
      Function<SourceLine, String> code) {
    Grid grid = new Grid().indent(2);
    for (Standing standing : standings) {
      SourceLine line = standing.line();
      grid.row(
          standing.thread(),
          standing.situation(),
          line.library() ? "" : place.apply(line),
          new Grid.Cell(Style.FAINT, line.library() ? "" : code.apply(line)));
    }
    return grid;
  }

  /** Prints the table of steps, after an empty line, if there are any. */
  private static void printSteps(Printer out, int width, Story story) {
    List<Story.Line> lines = new ArrayList<>();
    for (Story.Part part : story.outline()) {
      if (part instanceof Story.Line line) {
        lines.add(line);
      }
    }
    boolean oneFile = isOneFile(lines.stream().map(Story.Line::source).toList());
    InterleavingTable table = new InterleavingTable(width);
    boolean inLoop = false;
    for (Story.Part part : story.outline()) {
      if (part.inLoop() && !inLoop) {
        table.addRemark(Style.WARNING, "--- from here on, these steps repeat for ever ---");
      }
      inLoop = part.inLoop();
      if (part instanceof Story.Line line) {
        table.add(row(story, line, oneFile));
      } else if (part instanceof Story.Fold fold) {
        table.addRemark(Style.FAINT, "(" + Text.oneLine(fold.text()) + ")");
      }
    }
    if (!story.outline().isEmpty()) {
      out.println();
      table.print(out);
    }
  }

  private static InterleavingTable.Row row(Story story, Story.Line line, boolean oneFile) {
    SourceLine source = line.source();
    return new InterleavingTable.Row(
        line.number(),
        new ThreadLabel(story.threads().indexOf(line.thread()), 0, 0, 0, line.thread()),
        source.library() ? "" : oneFile ? Integer.toString(source.number()) : Lines.place(source),
        source.library() ? "..." : Text.clip(Lines.code(source), LONGEST_CODE),
        List.of(line.text()));
  }

  /** A file's name only takes room, unless there are several. */
  private static boolean isOneFile(List<SourceLine> lines) {
    return lines.stream().filter(line -> !line.library()).map(SourceLine::file).distinct().count()
        <= 1;
  }
}
