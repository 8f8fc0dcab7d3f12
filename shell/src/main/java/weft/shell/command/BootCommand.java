package weft.shell.command;

import java.util.List;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.shell.repl.Shell;

/** What {@code weft} does with no command: it boots into the shell. */
final class BootCommand extends Command {
  BootCommand() {
    super("weft", "", "boot into the shell; with piped input, run those commands and exit");
  }

  @Override
  public List<Flag> flags() {
    return new RebootCommand().flags();
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    if (!arguments.operands(0, Integer.MAX_VALUE).isEmpty()) {
      throw new UserError("the command comes first, as in 'weft run philosophers --seed 1'");
    }
    RebootCommand.boot(session, arguments);
    if (session.host().isInteractive()) {
      RebootCommand.printBanner(session);
      session.host().out().paragraph("Try 'list', 'run philosophers' or 'help'. Tab completes.");
    }
    return new Shell(session).run();
  }
}
