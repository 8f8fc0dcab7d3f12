package weft.checker.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.checker.observe.Kinds;
import weft.kernel.Limits;
import weft.kernel.process.UserThread;

/**
 * What the search needs to know about one saved state of a thread, without restoring it.
 *
 * @param timed whether it is in a wait that can run out
 * @param mayGiveUp whether that is a wait for something, and no mere sleep
 * @param onCondition whether it waits on a condition, and so might wake spuriously
 * @param buffered whether its store buffer holds anything
 * @param spawned whether {@code join_all} waits for it
 * @param joins whom its next call waits for to end: a thread's id, or one of the constants here
 * @param mayMerge false if its next step is known to be one that others can see
 * @param wants the regions that it waits for
 */
public record ThreadView(
    int id,
    int pid,
    boolean daemon,
    boolean blocked,
    boolean timed,
    boolean mayGiveUp,
    boolean onCondition,
    boolean buffered,
    boolean spawned,
    int joins,
    boolean mayMerge,
    @Nullable Access access,
    List<Want> wants,
    Ghost ghost) {

  public static final int NOBODY = 0;
  public static final int ALL_SPAWNED = -1;
  public static final int A_PROCESS = -2;

  /** The view of an empty slot. */
  static final ThreadView ABSENT =
      new ThreadView(
          0,
          0,
          false,
          true,
          false,
          false,
          false,
          false,
          false,
          NOBODY,
          false,
          null,
          List.of(),
          Ghost.NONE);

  /**
   * A region that a thread waits for.
   *
   * @param region see {@link #regionKey}
   * @param counting whether the thread has taken a shared step since, so that overtakes count
   */
  public record Want(int region, int group, boolean counting) {}

  /** Returns the kind of thread that this is; see {@link Kinds}. */
  public String kind() {
    return ghost.kind();
  }

  /** Returns a number for a region that is the same in a process and its forked children. */
  static int regionKey(UserThread thread, int handle) {
    return thread.imageNumber() * (Limits.HANDLES_PER_PROCESS + 1) + handle;
  }

  /** Returns whether its next call cannot return until that thread has ended. */
  public boolean waitsForEndOf(ThreadView other) {
    return pid == other.pid
        && (joins == ALL_SPAWNED ? other.spawned : joins > 0 && joins == other.id);
  }

  /** Returns how it wants this region, or null if it does not. */
  public @Nullable Want want(int region) {
    for (int index = 0; index < wants.size(); index++) {
      if (wants.get(index).region() == region) {
        return wants.get(index);
      }
    }
    return null;
  }
}
