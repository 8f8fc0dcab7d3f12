package weft.checker.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How one word has been used so far. Two threads can never meet at it, so that the order of their
 * accesses needs no trying, for as long as one of these is true of all its accesses:
 *
 * <ul>
 *   <li>none writes;
 *   <li>one thread makes them all;
 *   <li>all hold the same mutex or monitor;
 *   <li>create and join order them, as when main fills in an argument and then starts its thread.
 * </ul>
 */
final class WordUse {
  /** The id of the thread that creates and joins the others. */
  static final int MANAGER = 1;

  /**
   * The thread that makes an access.
   *
   * @param id its id, or 0 if that is forgotten
   * @param locks the locks that it holds alone
   * @param managed whether all other threads are created and joined by {@link #MANAGER}
   * @param unjoined a bit for each id below 64 that has been created and not joined
   */
  @SuppressWarnings("ArrayRecordComponent")
  record User(int pid, int id, int[] locks, boolean managed, long unjoined) {}

  private @Nullable User first;
  private boolean written;
  private boolean oneThread = true;
  private int[] commonLocks = {};
  private boolean ordered = true;

  // A bit for each id: the created threads that use the word, and those that exist meanwhile.
  private long readers;
  private long writers;
  private long aliveAtManagersRead;
  private long aliveAtManagersWrite;

  boolean isContended() {
    return written && !oneThread && commonLocks.length == 0 && !ordered;
  }

  void giveUp() {
    note(new User(0, 0, new int[0], false, 0), true);
  }

  void note(User user, boolean write) {
    if (first == null) {
      first = user;
      commonLocks = user.locks();
    }
    written |= write;
    oneThread &= user.id() != 0 && user.id() == first.id() && user.pid() == first.pid();
    if (!Arrays.equals(commonLocks, user.locks())) {
      commonLocks =
          Arrays.stream(commonLocks)
              .filter(lock -> Arrays.binarySearch(user.locks(), lock) >= 0)
              .toArray();
    }
    ordered &=
        user.managed() && user.id() != 0 && user.id() < Long.SIZE && staysOrdered(user, write);
  }

  private boolean staysOrdered(User user, boolean write) {
    if (user.id() == MANAGER) {
      aliveAtManagersRead |= user.unjoined();
      aliveAtManagersWrite |= write ? user.unjoined() : 0;
    } else {
      readers |= 1L << user.id();
      writers |= write ? 1L << user.id() : 0;
    }
    return (aliveAtManagersWrite & readers) == 0
        && (aliveAtManagersRead & writers) == 0
        && (writers == 0 || Long.bitCount(readers) == 1);
  }
}
