package weft.shell.command;

import org.jspecify.annotations.Nullable;
import weft.kernel.process.UserProcess;
import weft.shell.Session;
import weft.shell.host.UserError;
import weft.views.run.Run;

/** A command about the living machine, which only the shell has. */
abstract class ShellCommand extends Command {
  ShellCommand(String name, String operands, String summary) {
    super(name, operands, summary);
  }

  @Override
  public final boolean needsShell() {
    return true;
  }

  /**
   * Finds a process by its pid, or the oldest job that runs the program of this name.
   *
   * @return null for a job that has ended, which is no mistake: it may have done so just now
   */
  static @Nullable UserProcess process(Session session, String word) {
    for (UserProcess process : session.computer().kernel().processes().peekAll()) {
      if (word.equals("" + process.pid())) {
        return process;
      }
    }
    for (Run run : session.computer().runs()) {
      if (run.names().contains(word)) {
        return run.job().process();
      }
    }
    if (session.computer().hasEnded(word)) {
      return null;
    }
    throw new UserError("there is no process " + word + "; 'ps' lists those there are");
  }
}
