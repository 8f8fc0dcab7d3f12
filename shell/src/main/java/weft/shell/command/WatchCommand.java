package weft.shell.command;

import java.util.List;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.shell.live.LiveView;
import weft.shell.live.Playback;

/** Plays one program in the live view. */
final class WatchCommand extends Command {
  private static final Flag PAUSED =
      new Flag("--paused", "", "wait for a key before the first step");

  WatchCommand() {
    super("watch", "[PROG] [-- ARGS]", "see a program run, full screen and slowly");
  }

  @Override
  public List<Flag> flags() {
    return Programs.flagsWith(RunCommand.SEED, Replays.REPLAY, PAUSED);
  }

  @Override
  public String details() {
    return """
        Space pauses, s steps, b goes back, r restarts, + and - change the speed, and q quits.
        In the shell, watch alone plays the execution in which the last run or check failed.
        """;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    Playback playback = new Playback(session, DebugCommand.execution(session, arguments, this));
    if (!session.host().hasScreen()) {
      throw new UserError("watch needs a terminal; 'run --trace' and 'debug' work with a pipe");
    }
    new LiveView(session.host(), playback).play(arguments.has(PAUSED));
    return ExitCode.OK;
  }
}
