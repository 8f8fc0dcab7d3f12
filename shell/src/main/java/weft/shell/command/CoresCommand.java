package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.report.KernelTables;

/** Shows what each core is doing, and who is waiting for one. */
final class CoresCommand extends ShellCommand {
  CoresCommand() {
    super("cores", "", "show what each core runs, and the ready queue");
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    arguments.operands(0, 0);
    KernelTables.cores(session.computer().kernel(), session.out());
    return ExitCode.OK;
  }
}
