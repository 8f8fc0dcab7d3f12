package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.run.Run;
import weft.views.text.Grid;
import weft.views.text.Text;

/** Lists the jobs. */
final class JobsCommand extends ShellCommand {
  JobsCommand() {
    super("jobs", "", "list the jobs that run, are stopped or are deadlocked");
  }

  @Override
  public String details() {
    return """
        A JOB is named by its number, as 1 or %1, or by its program. One that was left
        behind while a new process got its number is named by a letter, as %a.
        """;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    arguments.operands(0, 0);
    Grid grid = new Grid().alignRight(3);
    for (Run job : session.computer().jobs().all()) {
      grid.row(
          "[" + job.label() + "]",
          job.state(),
          job.program().name(),
          Text.count(job.instructions(), "step"));
    }
    grid.print(session.out());
    return ExitCode.OK;
  }
}
