package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.report.KernelTables;

/** Lists the threads of every process. */
final class PsCommand extends ShellCommand {
  PsCommand() {
    super("ps", "[JOB]", "show each thread, its state and its source line");
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    showMachines(session, arguments, KernelTables::threads);
    return ExitCode.OK;
  }
}
