package weft.runtime.unix;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import weft.cpu.state.Archive;

/**
 * The locks on one file. Those of {@code flock} belong to an open file, and those of {@code fcntl}
 * to a process. As in Linux, the two sorts take no notice of each other.
 */
public final class FileLocks {
  /** How a range is held. A program gives these by their numbers. */
  public enum Mode {
    SHARED,
    EXCLUSIVE,
    NONE,
    /** Only asks who is in the way of a lock of this sort. */
    ASK_SHARED,
    ASK_EXCLUSIVE
  }

  /**
   * A lock on the bytes from start up to, and without, end.
   *
   * @param owner the index of an open file, or minus a pid
   */
  record Lock(int owner, Mode mode, int start, int end) {
    static Lock none(int owner) {
      return new Lock(owner, Mode.NONE, 0, Integer.MAX_VALUE);
    }

    boolean overlaps(Lock other) {
      return start < other.end && other.start < end;
    }
  }

  private final List<Lock> locks = new ArrayList<>();

  List<Lock> rivalsOf(Lock wanted) {
    return locks.stream()
        .filter(held -> held.owner != wanted.owner && (held.owner < 0) == (wanted.owner < 0))
        .filter(held -> wanted.mode != Mode.NONE && held.overlaps(wanted))
        .filter(
            held ->
                held.mode == Mode.EXCLUSIVE
                    || wanted.mode == Mode.EXCLUSIVE
                    || wanted.mode == Mode.ASK_EXCLUSIVE)
        .toList();
  }

  /** Replaces whatever the owner held in this range. */
  void set(Lock lock) {
    for (Lock held : List.copyOf(locks)) {
      if (held.owner == lock.owner && held.overlaps(lock)) {
        locks.remove(held);
        locks.add(new Lock(held.owner, held.mode, held.start, lock.start));
        locks.add(new Lock(held.owner, held.mode, lock.end, held.end));
      }
    }
    locks.add(lock);
    locks.removeIf(held -> held.mode == Mode.NONE || held.start >= held.end);
    locks.sort(Comparator.comparingInt(Lock::owner).thenComparingInt(Lock::start));
  }

  List<Integer> owners() {
    return locks.stream().map(Lock::owner).toList();
  }

  void transfer(Archive archive) {
    archive.items(
        locks,
        Lock.none(0),
        lock ->
            new Lock(
                archive.word(lock.owner),
                archive.constant(lock.mode),
                archive.word(lock.start),
                archive.word(lock.end)));
  }
}
