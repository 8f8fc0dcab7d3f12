package weft.shell.command;

import java.util.List;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.views.report.ControlBlocks;
import weft.views.report.ThreadNames;

/** Draws the control blocks of a thread or a process. */
final class PcbCommand extends ShellCommand {
  PcbCommand() {
    super("pcb", "THREAD|PID", "show the control blocks of a thread and its process");
  }

  @Override
  public String details() {
    return """
        THREAD is a name from 'ps', or its beginning. Where two processes have a thread of one name,
        put the pid first, as in 2:main.
        """;
  }

  @Override
  public List<String> completions(Session session, List<String> operandsSoFar) {
    return threads(session).stream().map(UserThread::name).distinct().toList();
  }

  private static List<UserThread> threads(Session session) {
    return session.computer().kernel().threads().peekAll();
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    String word = arguments.operand();
    ControlBlocks blocks = new ControlBlocks(session.computer().kernel(), session.out());
    if (!word.matches("%?[0-9]+")) {
      blocks.print(ThreadNames.find(threads(session), word));
      return ExitCode.OK;
    }
    UserProcess process = process(session, word);
    if (process == null) {
      throw new UserError("process " + word + " has ended, and its control block is gone");
    }
    blocks.print(process);
    return ExitCode.OK;
  }
}
