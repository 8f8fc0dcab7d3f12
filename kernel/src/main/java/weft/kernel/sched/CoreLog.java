package weft.kernel.sched;

import java.util.Objects;
import weft.cpu.Context;
import weft.cpu.Core;
import weft.cpu.Timer;
import weft.cpu.isa.Registers;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.CoreEvent.Cause;
import weft.kernel.event.CoreEvent.Place;
import weft.kernel.event.Events;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;

/**
 * Tells those who watch the cores what the kernel does, as {@link CoreEvent}s. It decides nothing:
 * when you read the trap gate or the dispatcher, you can skip every line that calls it.
 */
public final class CoreLog {
  private final Kernel kernel;
  private final Events events;

  /** The core on which the kernel is at work. It only serves the events, so it is not saved. */
  private transient int working = CoreEvent.NO_CORE;

  CoreLog(Kernel kernel) {
    this.kernel = kernel;
    this.events = kernel.events();
  }

  /** Returns whether anybody listens, for a caller that has words to look up first. */
  public boolean isRead() {
    return events.watchesCores();
  }

  public void trapped(Core core, Cause cause, String call) {
    if (isRead()) {
      working = cause == Cause.FAULT ? core.number() : working;
      tell(core, 0, new CoreEvent.Trapped(cause, call));
    }
  }

  public void lockSpun(Core core, int cycles, int holder) {
    if (isRead()) {
      tell(core, 0, new CoreEvent.LockSpun(cycles, holder));
    }
  }

  public void lockTaken(Core core) {
    if (isRead()) {
      working = core.number();
      tell(core, 0, new CoreEvent.LockTaken());
    }
  }

  /** The work under the lock is done, though the core keeps the lock for a few cycles more. */
  public void workDone() {
    working = CoreEvent.NO_CORE;
  }

  /** The core releases the lock, so many cycles from now. */
  public void lockReleased(Core core, int after) {
    if (isRead()) {
      working = core.number();
      tell(core, after, new CoreEvent.LockReleased());
    }
  }

  /** The core leaves kernel mode, so many cycles from now. */
  public void returned(Core core, int after) {
    if (isRead()) {
      working = CoreEvent.NO_CORE;
      tell(core, after, new CoreEvent.Returned());
    }
  }

  public void timerRanOut(Core core) {
    if (isRead()) {
      tell(core, 0, new CoreEvent.TimerRanOut(isMasked(core)));
    }
  }

  public void maskChanged(Core core) {
    if (isRead()) {
      boolean pending =
          !kernel.dispatcher().isDirected() && (core.timer().isPending() || core.willReschedule());
      tell(core, 0, new CoreEvent.Masked(isMasked(core), pending));
    }
  }

  void interruptSent(Core target) {
    if (isRead()) {
      tell(
          working,
          ThreadLabel.NOBODY,
          new CoreEvent.InterruptSent(target.number(), isMasked(target)));
    }
  }

  void picked(Core core, UserThread thread, int position) {
    if (isRead()) {
      Scheduler scheduler = kernel.dispatcher().scheduler();
      String reason = scheduler.reasonToPick(position);
      tell(
          core.number(),
          thread.label(),
          new CoreEvent.Picked(kernel.settings().scheduler(), reason));
    }
  }

  void directed(int core, UserThread thread) {
    if (isRead()) {
      tell(core, thread.label(), new CoreEvent.Directed());
    }
  }

  void kept(Core core) {
    if (isRead()) {
      tell(core, 0, new CoreEvent.Kept(kernel.dispatcher().scheduler().size()));
    }
  }

  void saved(UserThread thread) {
    if (isRead()) {
      Context context = thread.context();
      tell(
          thread.core(),
          thread.label(),
          new CoreEvent.Saved(context.pc(), context.registers()[Registers.SP]));
    }
  }

  void loaded(Core core, boolean timed) {
    if (isRead()) {
      Context context = Objects.requireNonNull(core.context());
      int remaining = core.timer().remaining();
      int slice = timed && remaining != Timer.STOPPED ? remaining : 0;
      tell(
          core,
          0,
          new CoreEvent.Loaded(
              context.pc(), context.registers()[Registers.SP], isMasked(core), slice));
    }
  }

  /** A thread has come from another state, or from another wait queue, to where it is now. */
  public void moved(UserThread thread, ThreadState before) {
    if (isRead()) {

      tell(
          thread.core() >= 0 ? thread.core() : working,
          thread.label(),
          new CoreEvent.Moved(placeOf(before), placeOf(thread.state()), awaitedBy(thread)));
    }
  }

  private String awaitedBy(UserThread thread) {
    KernelObject awaited = kernel.objects().peek(thread.waitingOn());
    return awaited == null ? "" : awaited.nameFor(thread);
  }

  private static Place placeOf(ThreadState state) {
    return switch (state) {
      case NEW, TERMINATED -> Place.NOWHERE;
      case READY -> Place.READY_QUEUE;
      case RUNNING -> Place.CORE;
      case BLOCKED -> Place.WAIT_QUEUE;
      case SLEEPING -> Place.ASLEEP;
    };
  }

  private static boolean isMasked(Core core) {
    Context context = core.context();
    return context != null && context.interruptsMasked();
  }

  private void tell(Core core, int after, CoreEvent.What what) {
    UserThread thread = kernel.dispatcher().runningOn(core.number());
    ThreadLabel label = thread == null ? ThreadLabel.NOBODY : thread.label();
    events.emit(new CoreEvent(kernel.machine().now() + after, core.number(), label, what));
  }

  private void tell(int core, ThreadLabel thread, CoreEvent.What what) {
    events.emit(new CoreEvent(kernel.machine().now(), core, thread, what));
  }
}
