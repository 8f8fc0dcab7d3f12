package weft.shell.command;

import java.util.List;
import java.util.function.BiConsumer;
import weft.kernel.Kernel;
import weft.shell.Session;
import weft.views.run.Board;
import weft.views.run.Run;
import weft.views.text.Printer;
import weft.views.text.Style;

/** A command that only the shell has. */
abstract class ShellCommand extends Command {
  ShellCommand(String name, String operands, String summary) {
    super(name, operands, summary);
  }

  @Override
  public final boolean needsShell() {
    return true;
  }

  @Override
  public List<String> completions(Session session, List<String> operandsSoFar) {
    return operands().matches(".*(JOB|PID).*") ? JobNames.handles(session) : List.of();
  }

  /** Prints a table for the machine of the job that is named, or else for each that has a job. */
  static void showMachines(
      Session session, Arguments arguments, BiConsumer<Kernel, Printer> table) {
    List<String> named = arguments.operands(0, 1);
    List<Board> boards =
        named.isEmpty()
            ? session.computer().boards()
            : List.of(JobNames.require(session, named.get(0)).job().board());
    for (Board board : boards) {
      for (Run job : board.jobs()) {
        if (boards.size() > 1 || job.hasLetter()) {
          session.out().paragraph(0, Style.FAINT, job.title() + ": " + job.state());
        }
      }
      table.accept(board.kernel(), session.out());
    }
  }
}
