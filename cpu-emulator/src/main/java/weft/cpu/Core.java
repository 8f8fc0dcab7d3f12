package weft.cpu;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.cpu.state.Archive;

/**
 * One processor. It is idle, runs a thread in user mode, or is in kernel mode because of a trap. In
 * kernel mode it takes no interrupts, and the kernel's Java code does the work.
 */
public final class Core {
  private final int number;
  private final TrapHandler handler;
  private final Timer timer = new Timer();
  private final Mmu mmu = new Mmu();
  private final Executor executor = new Executor(mmu);
  private @Nullable Context context;
  private @Nullable Probe probe;
  private Trap trap = Trap.NONE;
  private boolean rescheduleRequested;

  /** How much of the machine's present window of time this core has used. */
  int elapsed;

  private long instructions;
  private long busyCycles;

  Core(int number, TrapHandler handler) {
    this.number = number;
    this.handler = handler;
  }

  /** Runs the thread until it has used the budget or the core traps; returns the cycles used. */
  int run(int budget) {
    Context running = context;
    if (running != null && running.interruptsMasked) {
      return execute(running, budget);
    }
    if (rescheduleRequested || running == null) {
      rescheduleRequested = false;
      enterKernel(Trap.RESCHEDULE);
    } else if (timer.isPending()) {
      enterKernel(Trap.TIMER);
    } else {
      return execute(running, Math.min(budget, timer.remaining()));
    }
    return 0;
  }

  /** Executes the thread's next instruction, or traps on it, whatever interrupts are pending. */
  public void step() {
    spend(execute(Objects.requireNonNull(context, "an idle core cannot step"), 1));
  }

  private int execute(Context running, int budget) {
    // A probe sees one instruction at a time, each with its own pc and its own moment.
    if (probe != null && !Executor.isAtSystemCall(running)) {
      probe.executing(running);
    }
    boolean masked = running.interruptsMasked;
    int done;
    try {
      done = executor.run(running, probe == null ? budget : 1);
    } catch (CpuFault fault) {
      instructions++;
      handler.fault(this, fault);
      return 1;
    }
    if (done == 0) {
      enterKernel(Trap.SYSTEM_CALL);
    }
    if (probe != null && masked != running.interruptsMasked) {
      probe.maskChanged(this);
    }
    count(done);
    return done;
  }

  private void enterKernel(Trap cause) {
    trap = cause;
    handler.trapped(this);
  }

  private void count(int executed) {
    instructions += executed;
    if (timer.elapse(executed) && probe != null) {
      probe.timerRanOut(this);
    }
  }

  /** Counts the {@code sys} instruction that this core trapped on, as the kernel starts on it. */
  public void beginSystemCall() {
    if (probe != null && context != null) {
      probe.executing(context);
    }
    count(1);
  }

  void spend(int cycles) {
    busyCycles += cycles;
  }

  /** Leaves kernel mode. */
  public void returnFromTrap() {
    trap = Trap.NONE;
  }

  /** Points the core at a thread, or at none. */
  public void setContext(@Nullable Context context) {
    this.context = context;
  }

  public @Nullable Context context() {
    return context;
  }

  public void setProbe(@Nullable Probe probe) {
    this.probe = probe;
    mmu.setProbe(probe);
  }

  /** Forgets a trap that has not been served. A system call is simply reached again. */
  void hold() {
    trap = Trap.NONE;
    rescheduleRequested = false;
    elapsed = 0;
  }

  void requestReschedule() {
    rescheduleRequested = true;
  }

  /** Returns whether the core has been asked to look at the ready queue and has not yet done so. */
  public boolean willReschedule() {
    return rescheduleRequested || trap == Trap.RESCHEDULE;
  }

  public boolean isIdle() {
    return context == null && trap == Trap.NONE && !rescheduleRequested;
  }

  public int number() {
    return number;
  }

  public Trap trap() {
    return trap;
  }

  public Timer timer() {
    return timer;
  }

  public Notices notices() {
    return executor.notices;
  }

  public Mmu mmu() {
    return mmu;
  }

  public long instructions() {
    return instructions;
  }

  /** Returns the cycles in which this core was not idle. */
  public long busyCycles() {
    return busyCycles;
  }

  void transferState(Archive archive) {
    trap = archive.constant(trap);
    rescheduleRequested = archive.flag(rescheduleRequested);
    elapsed = archive.word(elapsed);
    timer.transfer(archive);
  }

  void transferCounters(Archive archive) {
    instructions = archive.wide(instructions);
    busyCycles = archive.wide(busyCycles);
  }
}
