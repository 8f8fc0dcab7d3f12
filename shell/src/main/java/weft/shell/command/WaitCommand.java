package weft.shell.command;

import java.util.List;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.views.run.JobState;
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
    List<Run> runs = session.computer().runs();
    if (!operands.isEmpty()) {
      runs = JobNames.find(session, operands.get(0)).stream().map(JobNames.Named::job).toList();
    }
    ExitCode worst = ExitCode.OK;
    for (Run run : runs) {
      if (run.state() == JobState.STOPPED || run.state() == JobState.HELD_UP) {
        throw new UserError(run.title() + " is stopped; 'fg " + run.handle() + "' lets it go on");
      }
      if (!Foreground.await(session, run)) {
        if (!run.isStopped()) {
          session
              .err()
              .paragraph("[" + run.label() + "] still runs; 'kill " + run.handle() + "' ends it");
        }
        return ExitCode.LIMIT;
      }
      worst = worst.worse(ExitCode.of(run.conclusion()));
    }
    return worst;
  }
}
