package weft.shell.command;

import java.util.HashSet;
import java.util.Set;
import weft.checker.explain.Insides;
import weft.kernel.Kernel;
import weft.kernel.process.UserProcess;
import weft.kernel.sync.KernelObject;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.text.Grid;
import weft.views.text.Text;

/** Lists the kernel objects that processes have handles to. */
final class SemsCommand extends ShellCommand {
  SemsCommand() {
    super("sems", "", "show each semaphore, lock, monitor and other object, with its waiters");
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    arguments.operands(0, 0);
    Kernel kernel = session.computer().kernel();
    Grid grid = new Grid("pid", "object", "kind", "state", "waiting");
    Set<Integer> shown = new HashSet<>();
    for (UserProcess process : kernel.processes().peekAll()) {
      for (int handle = 1; handle <= process.handles().highest(); handle++) {
        KernelObject object = kernel.objects().peek(process.handles().indexOf(handle));
        if (object != null && !Insides.isLibrarys(object.name()) && shown.add(object.index())) {
          grid.row(
              process.pid(),
              object.name(),
              object.type().noun(),
              object.describe(),
              Text.list(object.waiters()));
        }
      }
    }
    grid.print(session.host().out());
    return ExitCode.OK;
  }
}
