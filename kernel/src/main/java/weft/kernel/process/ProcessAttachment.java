package weft.kernel.process;

import weft.cpu.state.Archive;

/**
 * What a {@link weft.kernel.Subsystem} keeps for one process, such as its open files. It is saved
 * with the control block, and is told of each turn in the process's life, in the order below.
 */
public interface ProcessAttachment {
  ProcessAttachment NONE = archive -> {};

  void transfer(Archive archive);

  /** The process is a new copy of this one. */
  default void forkedFrom(UserProcess parent) {}

  /** A thread prints. Returns whether this has taken the text over, as a buffer does. */
  default boolean takesOutput(UserThread thread, byte[] text) {
    return false;
  }

  /** A child has ended, and whoever waits for it has been woken. */
  default void childEnded(UserProcess child) {}

  /** The process is about to end because its last thread exits. */
  default void lastThreadExits(UserThread thread) {}

  /** Its threads and handles are gone, by {@code exec} or because it ends. */
  default void programEnded() {}

  /** It has become a zombie. */
  default void ended() {}

  /** It leaves the table. */
  default void reaped() {}
}
