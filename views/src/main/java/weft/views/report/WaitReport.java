package weft.views.report;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.ThreadState;
import weft.kernel.run.WaitGraph;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/** Says who holds what and who waits for whom, by name and source line. */
public final class WaitReport {
  private static final int MOST_ROWS = 24;

  private final WaitGraph graph;
  private final List<WaitGraph.Node> circle;

  public WaitReport(WaitGraph graph) {
    this.graph = graph;
    this.circle = graph.circle();
  }

  /** Returns, for example, "5 threads wait in a circle". */
  public String deadlockSummary() {
    int count = graph.threads().size();
    if (!circle.isEmpty()) {
      return circle.size() + " threads wait in a circle";
    }
    return count == 1
        ? "1 thread waits, and no other is left to wake it"
        : (count == 2 ? "both" : "all " + count) + " threads wait, so none can wake another";
  }

  /** Prints a row for each thread, those of the circle first. */
  public void print(Printer out, boolean spinning) {
    Set<WaitGraph.Node> nodes = new LinkedHashSet<>(circle);
    nodes.addAll(graph.threads());
    Grid grid = new Grid().indent(2);
    for (WaitGraph.Node node : List.copyOf(nodes).subList(0, Math.min(MOST_ROWS, nodes.size()))) {
      grid.row(
          node.thread(),
          describe(node, spinning),
          place(node.line()),
          new Grid.Cell(Style.FAINT, Lines.code(node.line())));
    }
    grid.print(out);
    if (nodes.size() > MOST_ROWS) {
      out.println("  and " + Text.count(nodes.size() - MOST_ROWS, "more thread"));
    }
  }

  private static String place(SourceLine line) {
    return line.number() == 0 ? "" : line.toString();
  }

  private String describe(WaitGraph.Node node, boolean spinning) {
    if (spinning && node.awaited().isEmpty()) {
      String doing = node.state() == ThreadState.READY ? "spins, or never gets a core" : "spins";
      return node.holds().isEmpty()
          ? doing
          : "holds " + String.join(" and ", node.holds()) + ", " + doing;
    }
    for (ThreadLabel holder : node.holders()) {
      if (graph.find(holder).isEmpty() && holder.job() == node.thread().job()) {
        return node.describe() + " (taken by " + holder + ", which has ended)";
      }
    }
    return node.describe();
  }
}
