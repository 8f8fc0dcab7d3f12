package weft.shell.command;

import java.util.List;
import weft.cpu.Core;
import weft.cpu.Trap;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Text;

/** Shows what each core is doing, and who is waiting for one. */
final class CoresCommand extends ShellCommand {
  CoresCommand() {
    super("cores", "", "show what each core runs, and the ready queue");
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    arguments.operands(0, 0);
    Kernel kernel = session.computer().kernel();
    Grid grid =
        new Grid("core", "thread", "pid", "mode", "interrupts", "instructions", "use")
            .alignRight(5, 6);
    for (int number = 0; number < kernel.machine().coreCount(); number++) {
      Core core = kernel.machine().core(number);
      UserThread thread = kernel.dispatcher().runningOn(number);
      boolean inKernel = core.trap() != Trap.NONE;
      grid.row(
          number,
          thread == null ? "" : thread.name(),
          thread == null ? "" : thread.pid(),
          inKernel ? "kernel" : thread == null ? "idle" : "user",
          inKernel || (thread != null && thread.context().interruptsMasked()) ? "off" : "on",
          Text.number(core.instructions()),
          Text.percent(core.busyCycles(), kernel.machine().elapsedCycles()));
    }
    Printer out = session.host().out();
    grid.print(out);
    List<UserThread> ready = kernel.dispatcher().scheduler().ready();
    out.paragraph("ready: " + (ready.isEmpty() ? "nobody" : Text.list(ready)));
    return ExitCode.OK;
  }
}
