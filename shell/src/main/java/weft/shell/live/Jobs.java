package weft.shell.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jline.utils.AttributedString;
import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Events;
import weft.kernel.event.ThreadLabel;
import weft.shell.Session;
import weft.shell.host.Host;
import weft.views.run.Board;
import weft.views.run.Computer;
import weft.views.run.Run;
import weft.views.text.Grid;
import weft.views.text.Style;
import weft.views.text.Text;

/** The shell's living machine. What its jobs print meanwhile is held back until it is closed. */
public final class Jobs implements Show, AutoCloseable {
  private static final int MOST_HELD = 1 << 20;
  private static final int SHOWN = 1 << 13;

  private final Host host;
  private final Computer computer;
  private final Board board;
  private final StringBuilder printed = new StringBuilder();
  private final CoreLanes lanes;
  private boolean cut;

  public Jobs(Session session) {
    host = session.host();
    computer = session.computer();
    List<Run> running = computer.runs();
    List<Board> boards = computer.boards();
    board =
        running.isEmpty() ? boards.get(boards.size() - 1) : running.get(running.size() - 1).board();
    lanes = new CoreLanes(board.kernel());
  }

  @Override
  public Kernel kernel() {
    return board.kernel();
  }

  @Override
  public String title() {
    List<String> jobs = new ArrayList<>();
    for (Run run : board.jobs()) {
      jobs.add("[" + run.label() + "] " + run.program().executable().name());
    }
    return jobs.isEmpty() ? "top" : String.join("  ", jobs);
  }

  @Override
  public String progress() {
    return "step " + Text.number(kernel().machine().instructions());
  }

  @Override
  public String unit() {
    return "step";
  }

  @Override
  public CoreLanes lanes() {
    return lanes;
  }

  @Override
  public String output() {
    return AttributedString.stripAnsi(printed.substring(Math.max(0, printed.length() - SHOWN)));
  }

  @Override
  public Grid.Cell notice() {
    if (!computer.runs().isEmpty() || board.jobs().isEmpty()) {
      return new Grid.Cell(
          Style.WARNING,
          computer.runs().isEmpty() ? "no job is running; 'run PROG &' starts one" : "");
    }
    Run job = board.jobs().get(0);
    return new Grid.Cell(
        Style.WARNING,
        job.title() + ": " + job.state() + (job.isOver() ? "" : "; 'bg' lets it go on"));
  }

  @Override
  public @Nullable ThreadLabel mover() {
    return null;
  }

  @Override
  public boolean advance(int steps) {
    Events events = kernel().events();
    Consumer<CoreEvent> watcher = event -> lanes.add(0, event);
    events.watchCores(watcher);
    host.divertTo(printed);
    try {
      return computer.advance(steps);
    } finally {
      events.stopWatchingCores(watcher);
      host.divertTo(null);
      if (printed.length() > MOST_HELD) {
        printed.delete(0, printed.length() - MOST_HELD / 2);
        cut = true;
      }
    }
  }

  /** Prints what was held back. */
  @Override
  public void close() {
    if (cut) {
      host.err().paragraph("(the earlier output of the jobs was too long to keep)");
    }
    host.out().print(AttributedString.stripAnsi(printed.toString()));
  }
}
