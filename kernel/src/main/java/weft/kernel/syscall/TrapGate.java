package weft.kernel.syscall;

import java.util.Objects;
import weft.cpu.Context;
import weft.cpu.Core;
import weft.cpu.CpuFault;
import weft.cpu.Trap;
import weft.cpu.TrapHandler;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent.Cause;
import weft.kernel.event.Detail;
import weft.kernel.event.Level;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.FaultWords;
import weft.kernel.process.Patience;
import weft.kernel.process.UserThread;
import weft.kernel.sched.CoreLog;
import weft.kernel.sched.Dispatcher;
import weft.kernel.state.Table;
import weft.kernel.sync.Monitor;

/**
 * The only way into the kernel.
 *
 * <p>A core that traps takes no more interrupts, then takes the kernel lock: a word of physical
 * memory, by TSL. It does the work, keeps the lock for {@link #TRAP_CYCLES}, and releases it. Any
 * other core that traps meanwhile spins. That, and nothing else, is what makes P and V atomic.
 *
 * <p>The work itself is Java and is not emulated, so every trap costs the same. Faults, alarms and
 * commands from the shell act at once, between two instructions, without the lock.
 */
public final class TrapGate implements TrapHandler {
  public static final int TRAP_CYCLES = 6;

  private static final int LOCK_ADDRESS = 0;
  private static final int NOBODY = -1;

  private final Kernel kernel;
  private int lockHolder = NOBODY;
  private int cyclesLeft;
  private final long[] spinCycles;
  private final long[] kernelCycles;
  private final long[] interrupts;

  public TrapGate(Kernel kernel, int cores) {
    this.kernel = kernel;
    spinCycles = new long[cores];
    kernelCycles = new long[cores];
    interrupts = new long[cores];
  }

  @Override
  public void trapped(Core core) {
    if (log().isRead()) {
      switch (core.trap()) {
        case SYSTEM_CALL -> {
          SystemCall call =
              kernel.systemCalls().numbered(numberCalled(Objects.requireNonNull(core.context())));
          log().trapped(core, Cause.SYSTEM_CALL, call == null ? "" : call.name());
        }
        case TIMER -> log().trapped(core, Cause.TIMER, "");
        case RESCHEDULE, NONE -> log().trapped(core, Cause.RESCHEDULE, "");
      }
    }
  }

  @Override
  public int serve(Core core, int cycles) {
    if (lockHolder != core.number()) {
      if (kernel.machine().memory().testAndSet(LOCK_ADDRESS) != 0) {
        // The holder cannot move during this core's burst, so every further try would fail too.
        spinCycles[core.number()] += cycles;
        log().lockSpun(core, cycles, lockHolder);
        return cycles;
      }
      lockHolder = core.number();
      cyclesLeft = TRAP_CYCLES;
      log().lockTaken(core);
      handle(core);
      log().workDone();
    }
    int used = Math.min(cycles, cyclesLeft);
    cyclesLeft -= used;
    kernelCycles[core.number()] += used;
    if (cyclesLeft == 0) {
      releaseLock();
      log().lockReleased(core, used);
      core.returnFromTrap();
      kernel.dispatcher().rouseCores();
      log().returned(core, used);
    }
    return used;
  }

  /** Serves a system call in no time, for a caller that steps the threads itself. */
  public void serveAtOnce(Core core) {
    log().lockTaken(core);
    systemCall(core);
    log().lockReleased(core, 0);
    core.returnFromTrap();
    log().returned(core, 0);
  }

  private CoreLog log() {
    return kernel.dispatcher().log();
  }

  /** Frees the kernel lock. The holder's work is already done, so it can be cut short. */
  public void releaseLock() {
    lockHolder = NOBODY;
    cyclesLeft = 0;
    kernel.machine().memory().write(LOCK_ADDRESS, 0);
  }

  private void handle(Core core) {
    Dispatcher dispatcher = kernel.dispatcher();
    interrupts[core.number()] += core.trap() == Trap.SYSTEM_CALL ? 0 : 1;
    switch (core.trap()) {
      case SYSTEM_CALL -> systemCall(core);
      case TIMER -> dispatcher.timerFired(core);
      case RESCHEDULE -> dispatcher.preemptIfOutranked(core);
      case NONE -> throw new IllegalStateException("the core is not in kernel mode");
    }
    dispatcher.fill(core);
  }

  /** Carries out the {@code sys} instruction that this core has trapped on. */
  public void systemCall(Core core) {
    UserThread thread = kernel.dispatcher().runningOn(core.number());
    if (thread == null) {
      return; // It was killed while its core waited for the lock.
    }
    Context context = thread.context();
    int number = numberCalled(context);
    core.beginSystemCall();
    context.setPc(context.pc() + Encoding.WORDS);
    thread.enterCall();
    try {
      dispatch(core, thread, number);
    } catch (Misuse misuse) {
      kernel.processManager().fail(thread, misuse);
    } catch (CpuFault fault) {
      fail(thread, fault);
    } finally {
      thread.leaveCall();
    }
  }

  private static int numberCalled(Context context) {
    return context.space().code()[context.pc() - Layout.CODE + Encoding.IMMEDIATE];
  }

  private void dispatch(Core core, UserThread thread, int number) {
    SystemCall call = kernel.systemCalls().numbered(number);
    if (call == null) {
      throw new Misuse(
          Problem.BAD_SYSTEM_CALL, "makes system call " + number + ", which this kernel lacks");
    }
    if (kernel.events().hears(Level.KERNEL)) {
      int[] registers = thread.context().registers();
      kernel
          .events()
          .emit(
              thread,
              new Detail.Called(
                  call, registers[Registers.A0], registers[Registers.A1], registers[Registers.A2]));
    }
    if (kernel.supervisor() != null) {
      kernel.supervisor().admit(thread, call);
    }
    if (thread.leftBySignal() != Table.NONE && MonitorCalls.needsMonitor(call)) {
      throw Monitor.stillInside("calls " + call);
    }
    if (call.role().synchronizes()) {
      core.mmu().drainAll(thread.context());
      if (thread.patience().isLimited() && thread.attachment().isInterrupted()) {
        thread.patience().end(Patience.Outcome.NOT_BEGUN);
        return;
      }
      if (thread.patience().isLimited()) {
        thread.attachment().rests();
      }
    }
    call.handler().handle(new Call(kernel, call, thread, core.mmu()));
  }

  /** Returns whether this thread is in a system call, with its pc already past the instruction. */
  public boolean isPastCall(UserThread thread) {
    return thread.isPastCall();
  }

  @Override
  public void fault(Core core, CpuFault fault) {
    log().trapped(core, Cause.FAULT, "");
    fail(Objects.requireNonNull(kernel.dispatcher().runningOn(core.number())), fault);
    kernel.dispatcher().rouseCores();
    log().returned(core, 0);
  }

  private void fail(UserThread thread, CpuFault fault) {
    kernel.processManager().fail(thread, FaultWords.explain(fault, thread, thread.process()));
  }

  @Override
  public void tick(long now) {
    kernel.dispatcher().ringAlarms(now);
  }

  @Override
  public long nextAlarm() {
    return kernel.dispatcher().nextAlarm();
  }

  /** Returns the cycles that this core has spent waiting for the kernel lock. */
  public long spinCycles(int core) {
    return spinCycles[core];
  }

  /** Returns the cycles for which this core has held the kernel lock. */
  public long kernelCycles(int core) {
    return kernelCycles[core];
  }

  /** Returns how many timer and reschedule interrupts this core has taken. */
  public long interrupts(int core) {
    return interrupts[core];
  }

  public void transferState(Archive archive) {
    lockHolder = archive.word(lockHolder);
    cyclesLeft = archive.word(cyclesLeft);
  }

  public void transferCounters(Archive archive) {
    for (int core = 0; core < spinCycles.length; core++) {
      spinCycles[core] = archive.wide(spinCycles[core]);
      kernelCycles[core] = archive.wide(kernelCycles[core]);
      interrupts[core] = archive.wide(interrupts[core]);
    }
  }
}
