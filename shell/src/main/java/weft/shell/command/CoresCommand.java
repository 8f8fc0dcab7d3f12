package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.report.KernelTables;

/** Shows what each core is doing, and who is waiting for one. */
final class CoresCommand extends ShellCommand {
  CoresCommand() {
    super("cores", "[JOB]", "show what each core runs, and the ready queue");
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    showMachines(session, arguments, KernelTables::cores);
    return ExitCode.OK;
  }
}
