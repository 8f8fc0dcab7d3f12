package weft.kernel.sync;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import weft.cpu.state.Archive;
import weft.kernel.Limits;
import weft.kernel.event.ThreadLabel;

/**
 * Who took a semaphore's units and has not given them back. A semaphore has no owner, so this
 * decides nothing; it lets a deadlock report say who "holds" one that is used as a lock.
 */
public final class Takers {
  private final List<ThreadLabel> takers = new ArrayList<>();
  private int units;

  /**
   * Whether a taker has given its unit back, as the user of a pool does and a producer does not.
   */
  private boolean returned;

  public void setUnits(int units) {
    this.units = Math.min(units, Limits.THREADS);
  }

  public void took(ThreadLabel thread) {
    takers.add(thread);
    if (takers.size() > units) {
      takers.remove(0);
    }
  }

  public void gave(ThreadLabel thread) {
    for (int index = 0; index < takers.size(); index++) {
      if (takers.get(index).serial() == thread.serial()) {
        takers.remove(index);
        returned = true;
        return;
      }
    }
    if (!takers.isEmpty()) {
      takers.remove(0);
    }
  }

  /** Forgets the threads of a process, whose units were given back for them. */
  public void forget(int pid) {
    takers.removeIf(taker -> taker.pid() == pid);
  }

  public List<ThreadLabel> holders() {
    return units == 1 || returned ? List.copyOf(takers) : List.of();
  }

  public void transfer(Archive archive) {
    units = archive.word(units);
    returned = archive.flag(returned);
    int count = archive.word(takers.size());
    if (archive.isRestoring()) {
      takers.clear();
      takers.addAll(Collections.nCopies(count, ThreadLabel.NOBODY));
    }
    for (int index = 0; index < count; index++) {
      takers.set(index, takers.get(index).transfer(archive));
    }
  }
}
