package weft.cpu;

/** The kernel, as the hardware sees it. */
public interface TrapHandler {
  /** The time of the next alarm when none is set. */
  long NEVER = Long.MAX_VALUE;

  /** The core has entered kernel mode; {@link Core#trap} says why. */
  default void trapped(Core core) {}

  /** Lets a core that is in kernel mode work for up to so many cycles; returns how many it used. */
  int serve(Core core, int cycles);

  /** The thread on this core could not carry out an instruction. */
  void fault(Core core, CpuFault fault);

  /** The clock has moved on. */
  void tick(long now);

  /** Returns when the kernel next needs a tick, so that an idle machine can skip ahead. */
  long nextAlarm();
}
