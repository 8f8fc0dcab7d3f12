package weft.kernel.state;

/**
 * A step's footprint is the set of threads, processes and objects that it uses. Two steps whose
 * footprints do not meet can be taken in either order, which is why the checker asks for them.
 * Memory accesses arrive as events instead.
 */
public interface Footprint {
  /** The step looked at, changed, made or removed this part, or found that it does not exist. */
  void touched(PartKind kind, int index);

  /** This part was only peeked at. Weft's own calls never let that steer them; added ones may. */
  default void peeked(PartKind kind, int index) {}

  /** All the parts of a table were peeked at. */
  default void peekedAtAll() {}

  /** The step counted or read a whole table, so it depends on all of it, but changed none of it. */
  void surveyed();

  /** The step took every part of a table, so it may depend on anything and change anything. */
  void touchedEverything();

  /** The step asked who is in a queue whose waiters only wait to try again. */
  void countedRetryingWaiters();

  /**
   * The step writes to the file with this path, or with none to a pipe. Returns whether the text
   * must be kept, because something may read it.
   */
  default boolean keepsText(String path) {
    return true;
  }

  /** The step read the file with this path, or asked for its size. */
  default void readText(String path) {}

  /** The step unmapped these words. */
  void unmapped(int address, int length);
}
