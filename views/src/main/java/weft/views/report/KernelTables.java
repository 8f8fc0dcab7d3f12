package weft.views.report;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import weft.checker.explain.Insides;
import weft.cpu.Context;
import weft.cpu.Core;
import weft.cpu.Trap;
import weft.kernel.Kernel;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Text;
import weft.views.value.Memory;

/** The kernel's tables, as the shell and the debugger print them. */
public final class KernelTables {
  private KernelTables() {}

  /** Lists the threads of every process. */
  public static void threads(Kernel kernel, Printer out) {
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
    grid.print(out);
  }

  /** Shows what each core is doing, and who is waiting for one. */
  public static void cores(Kernel kernel, Printer out) {
    Grid grid =
        new Grid("core", "thread", "pid", "mode", "interrupts", "instructions", "use")
            .alignRight(5, 6);
    for (int number = 0; number < kernel.machine().coreCount(); number++) {
      Core core = kernel.machine().core(number);
      UserThread thread = kernel.dispatcher().runningOn(number);

      grid.row(
          number,
          thread == null ? "" : thread.name(),
          thread == null ? "" : thread.pid(),
          core.trap() != Trap.NONE ? "kernel" : thread == null ? "idle" : "user",
          interrupts(kernel, core),
          Text.number(core.instructions()),
          Text.percent(core.busyCycles(), kernel.machine().timeOf(core)));
    }

    grid.print(out);
    List<UserThread> ready = kernel.dispatcher().scheduler().ready();
    out.paragraph("ready: " + (ready.isEmpty() ? "nobody" : Text.list(ready)));
  }

  private static String interrupts(Kernel kernel, Core core) {
    Context context = core.context();
    if (context != null && context.interruptsMasked()) {
      return Situation.holdsTimerBack(kernel, core) ? "off, timer pending" : "off";
    }
    return core.trap() == Trap.NONE ? "on" : "off";
  }

  /** Lists the kernel objects that processes have handles to. */
  public static void objects(Kernel kernel, Printer out) {
    Grid grid = new Grid("pid", "object", "kind", "state", "waiting");
    Set<Integer> shown = new HashSet<>();
    for (UserProcess process : kernel.processes().peekAll()) {
      for (KernelObject object : new Memory(kernel, process).objects()) {
        if (!Insides.isLibrarys(object.name()) && shown.add(object.index())) {
          grid.row(
              process.pid(),
              object.name(),
              object.type().noun(),
              object.describe(),
              Memory.queues(object));
        }
      }
    }
    grid.print(out);
  }
}
