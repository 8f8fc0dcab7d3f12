package weft.kernel;

import org.jspecify.annotations.Nullable;
import weft.cpu.Context;
import weft.cpu.Core;
import weft.cpu.Probe;
import weft.cpu.Trap;
import weft.kernel.event.CoreEvent;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.sched.CoreLog;
import weft.kernel.sync.Condition;

/**
 * Moves a machine one chosen step at a time, in place of the scheduler and the timer. A replay, the
 * debugger, the checker and the test rig all work through it. {@link Kernel#run} takes over again
 * at any point.
 */
public final class Director {
  private final Kernel kernel;

  Director(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Returns the thread that has the only core with interrupts off, and so keeps all others out. */
  public @Nullable UserThread uninterruptible() {
    UserThread thread = kernel.machine().coreCount() == 1 ? kernel.dispatcher().runningOn(0) : null;
    return thread != null && thread.context().interruptsMasked() ? thread : null;
  }

  /** Returns whether this move is possible now. */
  public boolean allows(Move.Kind kind, UserThread thread) {
    UserThread exclusive = uninterruptible();
    return switch (kind) {
      case STEP ->
          thread.state() != ThreadState.BLOCKED
              && thread.state() != ThreadState.TERMINATED
              && (exclusive == null || exclusive.slot() == thread.slot());
      case DRAIN -> !thread.context().storeBuffer().isEmpty();
      case TIMEOUT -> thread.isTimed();
      case SPURIOUS ->
          kernel.objects().peek(thread.waitingOn()) instanceof Condition condition
              && condition.maySpuriouslyWake();
    };
  }

  /** Makes a move that {@link #allows} allows. */
  public void make(Move.Kind kind, UserThread thread) {
    switch (kind) {
      case STEP -> step(thread);
      case DRAIN -> {
        takeOver(0);
        if (kernel.stepWatch().covers(thread)) {
          kernel.stepWatch().direct(thread, false, () -> drain(thread));
        } else {
          drain(thread);
        }
      }
      case TIMEOUT -> {
        takeOver(0);
        kernel.objects().get(thread.waitingOn()).timeOut(thread);
      }
      case SPURIOUS -> {
        takeOver(0);
        ((Condition) kernel.objects().get(thread.waitingOn())).endWait(thread, true);
      }
    }
  }

  /** Executes one instruction of a thread that is not blocked, giving it a core if it has none. */
  public void step(UserThread thread) {
    if (thread.state() == ThreadState.BLOCKED || thread.state() == ThreadState.TERMINATED) {
      throw new IllegalStateException(thread + " cannot step: it is " + thread.state());
    }
    takeOver(1);
    Supervisor supervisor = kernel.supervisor();
    if (supervisor != null) {
      supervisor.direct(kernel, thread, () -> executeWatched(thread));
    } else {
      executeWatched(thread);
    }
  }

  private void executeWatched(UserThread thread) {
    if (kernel.stepWatch().covers(thread)) {
      kernel.stepWatch().direct(thread, true, () -> execute(thread));
    } else {
      execute(thread);
    }
  }

  private void drain(UserThread thread) {
    kernel.machine().core(0).mmu().drainOne(thread.context(), Probe.Access.DRAINED);
  }

  private void execute(UserThread thread) {
    Core core = kernel.dispatcher().place(thread);
    core.step();
    if (core.trap() == Trap.SYSTEM_CALL) {
      kernel.gate().serveAtOnce(core);
    }
  }

  /**
   * Fires a core's timer now, and lets the scheduler pick the core's next thread.
   *
   * @return false if the core has interrupts off, so that the interrupt stays pending
   */
  public boolean fireTimer(int coreNumber) {
    takeOver(0);
    Core core = kernel.machine().core(coreNumber);
    CoreLog log = kernel.dispatcher().log();
    log.timerRanOut(core);
    Context context = core.context();
    if (context != null && context.interruptsMasked()) {
      core.timer().fire();
      return false;
    }
    log.trapped(core, CoreEvent.Cause.TIMER, "");
    log.lockTaken(core);
    kernel.dispatcher().timerFired(core);
    kernel.dispatcher().fill(core);
    log.lockReleased(core, 0);
    log.returned(core, 0);
    return true;
  }

  /** Lets the scheduler fill the idle cores and take a core from any thread that is outranked. */
  public void schedule() {
    takeOver(0);
    for (int number = 0; number < kernel.machine().coreCount(); number++) {
      kernel.dispatcher().fill(kernel.machine().core(number));
    }
    for (int number = 0; number < kernel.machine().coreCount(); number++) {
      Core core = kernel.machine().core(number);
      Context context = core.context();
      if (context != null && !context.interruptsMasked()) {
        kernel.dispatcher().preemptIfOutranked(core);
        kernel.dispatcher().fill(core);
      }
    }
  }

  private void takeOver(int cycles) {
    kernel.dispatcher().setDirected(true);
    kernel.gate().releaseLock();
    kernel.machine().holdFor(cycles);
  }
}
