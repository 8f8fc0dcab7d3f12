package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;

/** Ends processes. */
final class KillCommand extends ShellCommand {
  KillCommand() {
    super("kill", "PID...", "end a process, or a job with all its children");
  }

  @Override
  public String details() {
    return "A job can also be named by its program, or as %N. A deadlocked one stays until this.\n";
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    for (String word : arguments.operands(1, Integer.MAX_VALUE)) {
      JobNames.find(session, word)
          .ifPresent(named -> session.computer().kill(named.job(), named.process()));
    }
    return ExitCode.OK;
  }
}
