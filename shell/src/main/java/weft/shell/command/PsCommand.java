package weft.shell.command;

import java.util.Locale;
import weft.checker.explain.Insides;
import weft.kernel.Kernel;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.text.Grid;

/** Lists the threads of every process. */
final class PsCommand extends ShellCommand {
  PsCommand() {
    super("ps", "", "show each thread, its state and its source line");
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    arguments.operands(0, 0);
    Kernel kernel = session.computer().kernel();
    Grid grid = new Grid("pid", "program", "thread", "state", "core", "waits for", "line");
    for (UserProcess process : kernel.processes().peekAll()) {
      String program = process.image().executable().name();
      if (process.hasEnded()) {
        grid.row(process.pid(), program, "", "zombie");
      }
      for (UserThread thread : kernel.threads().peekAll()) {
        if (thread.pid() == process.pid()) {
          KernelObject awaited = kernel.objects().peek(thread.waitingOn());
          grid.row(
              process.pid(),
              program,
              thread.name(),
              thread.state().name().toLowerCase(Locale.ROOT),
              thread.core() < 0 ? "" : thread.core(),
              awaited == null
                  ? ""
                  : Insides.of(thread, thread.position()).awaited(awaited.nameFor(thread)),
              thread.line().library() ? "" : thread.line());
        }
      }
    }
    grid.print(session.host().out());
    return ExitCode.OK;
  }
}
