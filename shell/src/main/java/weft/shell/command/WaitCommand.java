package weft.shell.command;

import java.util.ArrayList;
import java.util.List;
import weft.kernel.process.UserProcess;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.run.Run;

/** Runs the machine at full speed until background jobs have ended. */
final class WaitCommand extends ShellCommand {
  WaitCommand() {
    super("wait", "[PID]", "wait for one background job, or for all");
  }

  @Override
  public String details() {
    return "The job gets the keyboard meanwhile. Ctrl-C ends the wait and leaves it running.\n";
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    List<String> operands = arguments.operands(0, 1);
    List<Run> runs = new ArrayList<>(session.computer().runs());
    if (!operands.isEmpty()) {
      UserProcess process = process(session, operands.get(0));
      runs.removeIf(run -> process == null || run.job().pid() != process.job());
    }
    ExitCode worst = ExitCode.OK;
    for (Run run : runs) {
      if (!session.computer().await(run, session.programInput())) {
        int pid = run.job().pid();
        session.host().err().paragraph("[" + pid + "] still runs; 'kill " + pid + "' ends it");
        return ExitCode.LIMIT;
      }
      worst = worst.worse(ExitCode.of(run.conclusion()));
    }
    return worst;
  }
}
