package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;

/** Clears the terminal. A script has none, and there it does nothing. */
final class ClearCommand extends ShellCommand {
  ClearCommand() {
    super("clear", "", "clear the screen, as Ctrl-L does");
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    arguments.operands(0, 0);
    if (session.host().hasScreen()) {
      session.host().screen().clear();
    }
    return ExitCode.OK;
  }
}
