package weft.kernel.event;

/**
 * Something that the hardware or the kernel did on one core. An {@link Event} tells what a program
 * did; these tell what happened underneath it.
 *
 * <p>When a schedule or the debugger says who steps, there is no timer and a trap takes no time.
 *
 * @param time in cycles, on that core's clock, which can be a little ahead of another's
 * @param core the core, or {@link #NO_CORE}
 * @param thread the thread that it concerns, or {@link ThreadLabel#NOBODY}
 */
public record CoreEvent(long time, int core, ThreadLabel thread, What what) {
  /** The core of what is done from outside: by the loader, the alarm clock or the keyboard. */
  public static final int NO_CORE = -1;

  /** What a core event says. */
  public sealed interface What {}

  /** Why a core enters the kernel. */
  public enum Cause {
    SYSTEM_CALL,
    TIMER,
    /** An interrupt that asks the core to look at the ready queue. */
    RESCHEDULE,
    /** An instruction could not be carried out. This is dealt with at once, without the lock. */
    FAULT
  }

  /** Where a thread can be. */
  public enum Place {
    /** Not made yet, or ended. */
    NOWHERE,
    CORE,
    READY_QUEUE,
    WAIT_QUEUE,
    /** Until an alarm. */
    ASLEEP
  }

  /**
   * The thread has executed {@code cli} or {@code sti}, and that changed the mask.
   *
   * @param pending whether an interrupt is waiting to be taken
   */
  public record Masked(boolean interruptsOff, boolean pending) implements What {}

  /**
   * The core's countdown has reached 0.
   *
   * @param held whether the thread has interrupts off, so that the interrupt stays pending
   */
  public record TimerRanOut(boolean held) implements What {}

  /**
   * Another core, or this one, is asked to look at the ready queue.
   *
   * @param held whether that core has interrupts off, so that the interrupt stays pending
   */
  public record InterruptSent(int toCore, boolean held) implements What {}

  /**
   * The core has entered kernel mode.
   *
   * @param call the name of the system call, or empty
   */
  public record Trapped(Cause cause, String call) implements What {}

  /** From now on, for so many cycles, each TSL finds the kernel lock held. More may follow. */
  public record LockSpun(int cycles, int holder) implements What {}

  /** A TSL has found the kernel lock free. */
  public record LockTaken() implements What {}

  public record LockReleased() implements What {}

  /** The core has left kernel mode, to run the event's thread or with nobody to idle. */
  public record Returned() implements What {}

  /**
   * The thread has changed its place.
   *
   * @param awaited what it waits for, if it is in a wait queue now
   */
  public record Moved(Place from, Place to, String awaited) implements What {}

  /** The core's registers have gone into the thread's control block. */
  public record Saved(int pc, int sp) implements What {}

  /**
   * The core's registers have come out of the thread's control block.
   *
   * @param slice what the timer is set to, or 0 if it does not count
   */
  public record Loaded(int pc, int sp, boolean interruptsOff, int slice) implements What {}

  /** The scheduler has picked the thread for this core, for a reason that follows "because". */
  public record Picked(String scheduler, String reason) implements What {}

  /** A schedule or the debugger has picked the thread for this core, in place of the scheduler. */
  public record Directed() implements What {}

  /** The scheduler leaves the core to the interrupted thread, while so many others are ready. */
  public record Kept(int ready) implements What {}
}
