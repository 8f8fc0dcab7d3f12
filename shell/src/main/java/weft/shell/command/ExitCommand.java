package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;

/** Leaves the shell. */
final class ExitCommand extends ShellCommand {
  ExitCommand() {
    super("exit", "", "leave the shell, as Ctrl-D does");
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    arguments.operands(0, 0);
    session.setShell(false);
    return ExitCode.OK;
  }
}
