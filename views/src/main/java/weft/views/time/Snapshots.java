package weft.views.time;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Saved stages at evenly spaced steps. When there are too many, or they are too large, every other
 * one is dropped and the spacing doubles. So memory is bounded however long the execution is.
 */
final class Snapshots {
  static final int MOST = 512;
  static final long MOST_BYTES = 48L << 20;

  private final NavigableMap<Long, Stage.Saved> byStep = new TreeMap<>();
  private long spacing = 1 << 10;

  /** Saves the stage if a snapshot is due at this step. */
  void offer(long step, Stage stage) {
    if (step % spacing == 0 && !byStep.containsKey(step)) {
      byStep.put(step, stage.save());
      while (byStep.size() > MOST || (byStep.size() > 2 && bytes() > MOST_BYTES)) {
        spacing *= 2;
        byStep.keySet().removeIf(kept -> kept % spacing != 0);
      }
    }
  }

  /** Returns the first step after this one at which a snapshot is due. */
  long nextDue(long step) {
    return (step / spacing + 1) * spacing;
  }

  Map.Entry<Long, Stage.Saved> atOrBefore(long step) {
    return Objects.requireNonNull(byStep.floorEntry(step));
  }

  void dropAfter(long step) {
    byStep.tailMap(step, false).clear();
  }

  int count() {
    return byStep.size();
  }

  long bytes() {
    return byStep.values().stream().mapToLong(Stage.Saved::bytes).sum();
  }
}
