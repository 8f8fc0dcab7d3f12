package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;

/** Prints the folder that file names start from. */
final class PwdCommand extends ShellCommand {
  PwdCommand() {
    super("pwd", "", "show which folder you are in");
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    arguments.operands(0, 0);
    session.out().println(session.host().directory().toAbsolutePath().toString());
    return ExitCode.OK;
  }
}
