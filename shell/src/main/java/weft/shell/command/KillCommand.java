package weft.shell.command;

import weft.kernel.process.UserProcess;
import weft.shell.Session;
import weft.shell.host.ExitCode;

/** Ends processes. */
final class KillCommand extends ShellCommand {
  KillCommand() {
    super("kill", "PID...", "end a process, or a job with all its children");
  }

  @Override
  public String details() {
    return "A job can also be named by its program.\n";
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    for (String word : arguments.operands(1, Integer.MAX_VALUE)) {
      UserProcess process = process(session, word);
      if (process != null) {
        session.computer().kill(process);
      }
    }
    return ExitCode.OK;
  }
}
