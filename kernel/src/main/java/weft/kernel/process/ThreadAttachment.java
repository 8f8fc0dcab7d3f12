package weft.kernel.process;

import weft.cpu.state.Archive;

/**
 * What a {@link weft.kernel.Subsystem} keeps for one thread, such as the signals that it blocks. It
 * is saved with the control block.
 */
public interface ThreadAttachment {
  ThreadAttachment NONE = archive -> {};

  void transfer(Archive archive);

  /** The thread is new, and this one has created it or forked. */
  default void startedBy(UserThread creator) {}

  /** The thread has just blocked, begins a call under its {@link Patience}, or is about to exit. */
  default void rests() {}

  /** Returns whether something is pending for which the thread's {@link Patience} gives up. */
  default boolean isInterrupted() {
    return false;
  }
}
