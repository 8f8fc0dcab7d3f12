package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.report.KernelTables;

/** Lists the kernel objects that processes have handles to. */
final class SemsCommand extends ShellCommand {
  SemsCommand() {
    super("sems", "[JOB]", "show each semaphore, lock, monitor and other object, with its waiters");
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    showMachines(session, arguments, KernelTables::objects);
    return ExitCode.OK;
  }
}
