package weft.cpu;

import weft.cpu.state.Archive;

/**
 * A core's countdown, in instructions of the running thread. When it runs out, its interrupt stays
 * pending until the core takes it.
 */
public final class Timer {
  /** The remaining time of a timer that is not counting. */
  public static final int STOPPED = Integer.MAX_VALUE;

  private int remaining = STOPPED;
  private boolean pending;

  /** Starts a new countdown and forgets a pending interrupt. */
  public void start(int cycles) {
    remaining = cycles;
    pending = false;
  }

  /** Makes the interrupt pending now. */
  public void fire() {
    remaining = STOPPED;
    pending = true;
  }

  public boolean isPending() {
    return pending;
  }

  public int remaining() {
    return remaining;
  }

  /** Counts down, and returns whether that made the timer fire. */
  boolean elapse(int cycles) {
    if (remaining == STOPPED) {
      return false;
    }
    remaining -= cycles;
    if (remaining <= 0) {
      fire();
    }
    return pending;
  }

  void transfer(Archive archive) {
    remaining = archive.word(remaining);
    pending = archive.flag(pending);
  }
}
