package weft.shell.command;

import java.util.List;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.views.run.Run;

/** Lets a job go on: {@code fg} in the foreground, and {@code bg} in the background. */
final class ResumeCommand extends ShellCommand {
  private final boolean background;

  private ResumeCommand(String name, String summary, boolean background) {
    super(name, "[JOB]", summary);
    this.background = background;
  }

  static Command foreground() {
    return new ResumeCommand("fg", "bring a job to the foreground; Ctrl-Z stops it again", false);
  }

  static Command background() {
    return new ResumeCommand("bg", "let a stopped job go on in the background", true);
  }

  @Override
  public String details() {
    return "Without JOB, it takes the newest stopped job, or else the newest that runs.\n";
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    List<String> named = arguments.operands(0, 1);
    Run job =
        named.isEmpty() ? JobNames.current(session) : JobNames.require(session, named.get(0)).job();
    if (job.isOver()) {
      throw new UserError(
          job.title()
              + " is stuck for good, so it cannot go on; 'ps' shows it, and 'kill "
              + job.handle()
              + "' removes it");
    }
    if (background && job.isReplay()) {
      throw new UserError("a replay takes the whole machine, so it goes on only with 'fg'");
    }
    session.computer().resume(job);
    session.err().println(job.title());
    return background ? ExitCode.OK : Foreground.run(session, job);
  }
}
