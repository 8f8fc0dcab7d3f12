package weft.kernel.event;

import weft.cpu.state.Archive;

/**
 * Who a thread is, in a form that outlives it.
 *
 * @param serial unique on its machine: threads are numbered from 0 as they are made
 * @param slot its row in the thread table, which a later thread may take over
 * @param job the pid of the process that the user started
 */
public record ThreadLabel(int serial, int slot, int pid, int job, String name) {
  /** The label of a thread that has not been given one. */
  public static final ThreadLabel NOBODY = new ThreadLabel(-1, -1, 0, 0, "?");

  /** Saves this label, or returns the restored one. */
  public ThreadLabel transfer(Archive archive) {
    return new ThreadLabel(
        archive.word(serial),
        archive.word(slot),
        archive.word(pid),
        archive.word(job),
        archive.text(name));
  }

  @Override
  public String toString() {
    return name;
  }
}
