package weft.shell.host;

/**
 * Ctrl-C, and Ctrl-Z while a job can be stopped. Any thread may raise it; long work asks {@link
 * #isRaised} and then ends tidily.
 */
public final class Interrupt {
  private volatile boolean raised;
  private volatile boolean forGood;
  private volatile boolean stoppable;
  private volatile boolean stop;

  public void raise() {
    raised = true;
  }

  /** Raises it so that {@link #clear} cannot lower it, because the whole process is to end. */
  public void raiseForGood() {
    forGood = true;
  }

  public boolean isRaised() {
    return raised || forGood;
  }

  /** Says whether the work in hand is a job, which can be stopped and go on later. */
  public void setStoppable(boolean stoppable) {
    this.stoppable = stoppable;
  }

  /** Raises it for Ctrl-Z, and returns true, if the work in hand can be stopped. */
  boolean raiseToStop() {
    if (!stoppable) {
      return false;
    }
    stop = true;
    raised = true;
    return true;
  }

  /** Returns whether it was raised by Ctrl-Z. */
  public boolean asksToStop() {
    return stop && !forGood;
  }

  /** Forgets it, before the next command typed at a prompt. */
  public void clear() {
    raised = false;
    stop = false;
  }
}
