package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.live.Jobs;
import weft.shell.live.LiveView;

/** Shows the shell's living machine in the live view. */
final class TopCommand extends ShellCommand {
  TopCommand() {
    super("top", "", "see the background jobs run, full screen and slowly");
  }

  @Override
  public String details() {
    return """
        Space pauses, s steps, + and - change the speed, and q quits. In a script it prints once.
        """;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    arguments.operands(0, 0);
    session.host().showBacklog();
    try (Jobs jobs = new Jobs(session)) {
      LiveView view = new LiveView(session.host(), jobs);
      if (session.host().hasScreen()) {
        view.play(false);
      } else {
        view.printOnce();
      }
    }
    return ExitCode.OK;
  }
}
