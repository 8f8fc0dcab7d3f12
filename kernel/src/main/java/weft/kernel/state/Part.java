package weft.kernel.state;

import weft.cpu.state.Archive;

/**
 * A thread, a process or a kernel object: one row of a {@link Table}.
 *
 * <p>All that decides what a program can do next lives in parts and in memory. A part names another
 * by its index and never holds a reference to it, so every use of a part passes through its table,
 * and the checker learns exactly what a system call looked at.
 */
public interface Part {
  /** Saves or restores the fields that decide what programs can do and observe. */
  void transfer(Archive archive);

  /** Saves or restores the fields that only serve reports, such as names. */
  void transferNotes(Archive archive);
}
