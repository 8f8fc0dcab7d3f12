package weft.kernel;

import weft.kernel.process.UserThread;

/**
 * Lets a {@link Subsystem} look at a program after each of its steps, as an invariant must. This
 * class itself looks at nothing.
 */
public class StepWatch {
  protected final Kernel kernel;

  protected StepWatch(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Runs the machine for {@link Kernel#run}. */
  public boolean run(long instructions) {
    return kernel.machine().run(instructions);
  }

  /** Returns whether the {@link Director} must make this thread's moves through {@link #direct}. */
  public boolean covers(UserThread thread) {
    return false;
  }

  /** Makes a directed move of a thread: its next instruction, or else its oldest buffered store. */
  public void direct(UserThread thread, boolean executes, Runnable move) {
    move.run();
  }

  /** Is told that the system call in hand has stored to its caller's memory. */
  public void noteStoreByCall() {}
}
