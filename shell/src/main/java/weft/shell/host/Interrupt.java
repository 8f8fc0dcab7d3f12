package weft.shell.host;

/** Ctrl-C. Any thread may raise it; long work asks {@link #isRaised} and then ends tidily. */
public final class Interrupt {
  private volatile boolean raised;
  private volatile boolean forGood;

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

  /** Forgets it, before the next command typed at a prompt. */
  public void clear() {
    raised = false;
  }
}
