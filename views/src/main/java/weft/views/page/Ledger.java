package weft.views.page;

import java.util.ArrayList;
import java.util.List;
import weft.cpu.Core;
import weft.cpu.Trap;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Event;
import weft.kernel.replay.Replay;

/**
 * Adds up what each core does. Times come from the machine's own counters, as those of {@code
 * --stats} do, and the rest from the events.
 */
final class Ledger {
  /** The counters of one core at one moment. */
  private record Reading(long instructions, long busy, long kernel, long contending) {}

  private static final class Account {
    final Reading atStart;
    long busyWaiting;
    long masked;
    long calls;
    long timers;
    long held;
    long wakeUps;
    long switches;

    Account(Reading atStart) {
      this.atStart = atStart;
    }
  }

  private final Kernel kernel;
  private final List<Account> accounts = new ArrayList<>();
  private final MaskLesson lesson;

  /** When a core first did something, or -1. */
  private long began = -1;

  Ledger(Kernel kernel) {
    this.kernel = kernel;
    lesson = new MaskLesson(kernel.machine().coreCount());
    for (int core = 0; core < kernel.machine().coreCount(); core++) {
      accounts.add(new Account(read(core)));
      began = kernel.machine().core(core).isIdle() ? began : kernel.machine().now();
    }
  }

  private Reading read(int number) {
    Core core = kernel.machine().core(number);
    return new Reading(
        core.instructions(),
        core.busyCycles(),
        kernel.gate().kernelCycles(number),
        kernel.gate().spinCycles(number));
  }

  /** Counts an instruction, by which so many more of its thread's prove to be busy-waiting. */
  void step(Event event, long spun) {
    Account account = accounts.get(event.core());
    // The cycles of a system call are the kernel's, even in a loop that busy-waits.
    boolean call = kernel.machine().core(event.core()).trap() == Trap.SYSTEM_CALL;
    account.busyWaiting += call && spun > 0 && !kernel.dispatcher().isDirected() ? spun - 1 : spun;
    account.masked += lesson.isMasked(event.core()) ? 1 : 0;
    lesson.step(event.thread(), event.core());
  }

  void accept(CoreEvent event) {
    if (event.core() == CoreEvent.NO_CORE) {
      return;
    }
    lesson.accept(event);
    began = began < 0 ? event.time() : began;
    Account account = accounts.get(event.core());
    if (event.what() instanceof CoreEvent.Trapped trapped) {
      switch (trapped.cause()) {
        case SYSTEM_CALL -> account.calls++;
        case TIMER -> account.timers++;
        case RESCHEDULE -> account.wakeUps++;
        case FAULT -> {}
      }
    } else if (event.what() instanceof CoreEvent.TimerRanOut timer && timer.held()) {
      account.held++;
    } else if (event.what() instanceof CoreEvent.Loaded) {
      account.switches++;
    }
  }

  Usage usage() {
    boolean timed = !(kernel.chooser() instanceof Replay && kernel.dispatcher().isDirected());
    List<Usage.CoreTotals> totals = new ArrayList<>();
    for (int core = 0; core < accounts.size(); core++) {
      totals.add(totals(accounts.get(core), read(core), timed));
    }
    long held = accounts.stream().mapToLong(account -> account.held).sum();
    return new Usage(timed, totals, lesson.words(held));
  }

  private Usage.CoreTotals totals(Account account, Reading now, boolean timed) {
    Reading start = account.atStart;
    long busy = now.busy() - start.busy();
    long inKernel = now.kernel() - start.kernel();
    long contending = now.contending() - start.contending();
    long user = timed ? busy - inKernel - contending : now.instructions() - start.instructions();
    long busyWaiting = Math.min(user, account.busyWaiting);
    long elapsed = timed && began >= 0 ? kernel.machine().elapsedCycles() - began : 0;
    return new Usage.CoreTotals(
        user - busyWaiting,
        busyWaiting,
        inKernel,
        contending,
        Math.max(0, elapsed - busy),
        account.masked,
        account.calls,
        account.timers,
        account.held,
        account.wakeUps,
        account.switches);
  }
}
