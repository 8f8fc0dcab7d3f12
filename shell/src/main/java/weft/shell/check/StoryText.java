package weft.shell.check;

import java.util.List;
import weft.checker.Counterexample;
import weft.checker.Story;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;
import weft.shell.text.Grid;
import weft.shell.text.Printer;
import weft.shell.text.Style;
import weft.shell.text.Text;
import weft.shell.view.InterleavingTable;
import weft.shell.view.Lines;

/** A counterexample as text: its steps in a column for each thread, then what went wrong. */
public final class StoryText {
  private static final int MOST_STANDINGS = 24;
  private static final int LONGEST_CODE = 40;

  private StoryText() {}

  public static void print(Printer out, int width, Counterexample found) {
    Story story = found.story();
    InterleavingTable table = new InterleavingTable(width);
    for (String thread : story.threads()) {
      table.addThread(label(story, thread));
    }
    int number = 0;
    boolean inLoop = false;
    for (Story.Line line : story.lines()) {
      if (line.number() > number + 1) {
        table.addRemark("... " + Text.count(line.number() - number - 1, "step") + " left out ...");
      }
      if (line.inLoop() && !inLoop) {
        table.addRemark("--- from here on, these steps repeat for ever ---");
      }
      number = line.number();
      inLoop = line.inLoop();
      table.add(
          new InterleavingTable.Row(
              number,
              label(story, line.thread()),
              place(story, line.source()),
              Text.clip(Lines.code(line.source()), LONGEST_CODE),
              // A line of C is often wider than its column, which then does not say whose it is.
              List.of(
                  Lines.isC(line.source().file())
                      ? line.thread() + ": " + line.text()
                      : line.text())));
    }
    table.print(out);
    printEnding(out, found);
  }

  /** Prints what went wrong and where the threads are left. */
  static void printEnding(Printer out, Counterexample found) {
    Grid grid = new Grid().indent(2);
    List<Counterexample.Standing> standings = found.standings();
    for (Counterexample.Standing standing :
        standings.subList(0, Math.min(MOST_STANDINGS, standings.size()))) {
      grid.row(
          standing.thread(),
          standing.situation(),
          standing.line(),
          new Grid.Cell(Style.FAINT, Lines.code(standing.line())));
    }
    out.print(Style.STRONG, Text.oneLine(found.summary())).println();
    grid.print(out);
    if (standings.size() > MOST_STANDINGS) {
      out.println("  and " + Text.count(standings.size() - MOST_STANDINGS, "more thread"));
    }
  }

  private static ThreadLabel label(Story story, String thread) {
    return new ThreadLabel(story.threads().indexOf(thread), 0, 0, 0, thread);
  }

  /** The file's name only takes room, unless the story passes through several files. */
  private static String place(Story story, SourceLine source) {
    for (Story.Line line : story.lines()) {
      if (!line.source().file().equals(source.file())) {
        return Text.oneLine(source.toString());
      }
    }
    return Integer.toString(source.number());
  }
}
