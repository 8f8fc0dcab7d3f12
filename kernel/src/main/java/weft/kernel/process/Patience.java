package weft.kernel.process;

import weft.cpu.state.Archive;

/**
 * What may cut a thread's waiting short: a deadline, a signal, or both. Normally nothing may.
 *
 * <p>The thread sets its limits, makes any call that can block, and then asks how that went. So no
 * call needs a timed or an interruptible twin. The calls for that, and the signals themselves, are
 * the {@link weft.kernel.Subsystem}'s.
 */
public final class Patience {
  /** How a call under limits went. Programs see the ordinals. */
  public enum Outcome {
    COMPLETED,
    TIME_UP,
    /** A signal came while the call was blocked. */
    INTERRUPTED,
    /** A signal was already pending, so the call was not made. */
    NOT_BEGUN
  }

  private boolean timed;
  private boolean interruptible;
  private int alsoBy;
  private Outcome outcome = Outcome.COMPLETED;
  private long deadline;

  Patience() {}

  public void limitTo(long time) {
    timed = true;
    deadline = time;
  }

  /** Lets in the signals that the thread has not blocked, and those of this set too. */
  public void allowSignals(int also) {
    interruptible = true;
    alsoBy = also;
  }

  public boolean isLimited() {
    return timed || interruptible;
  }

  /** Returns how the latest call went, until the thread has asked. */
  public Outcome outcome() {
    return outcome;
  }

  public boolean isTimed() {
    return timed;
  }

  public boolean isInterruptible() {
    return interruptible;
  }

  public int alsoBy() {
    return alsoBy;
  }

  public int cyclesLeft(long now) {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, deadline - now));
  }

  /** Lifts the limits, and keeps the outcome until the thread asks for it. */
  public void end(Outcome how) {
    timed = false;
    interruptible = false;
    alsoBy = 0;
    deadline = 0;
    outcome = how;
  }

  /** Lifts the limits, and returns how the call under them went. */
  public Outcome collect() {
    Outcome how = outcome;
    end(Outcome.COMPLETED);
    return how;
  }

  void transfer(Archive archive) {
    timed = archive.flag(timed);
    interruptible = archive.flag(interruptible);
    alsoBy = archive.word(alsoBy);
    outcome = archive.constant(outcome);
  }

  /** The deadline only decides when. It is saved as a distance, so the clock is no part of it. */
  void transferDeadline(Archive archive, long now) {
    deadline = timed ? now + archive.wide(deadline - now) : 0;
  }
}
