package weft.kernel.event;

import org.jspecify.annotations.Nullable;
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

  // Java links a record's own equals and hashCode at their first use, which slows every start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ThreadLabel that
        && serial == that.serial
        && slot == that.slot
        && pid == that.pid
        && job == that.job
        && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return serial;
  }

  @Override
  public String toString() {
    return name;
  }
}
