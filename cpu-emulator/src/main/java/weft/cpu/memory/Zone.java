package weft.cpu.memory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the data segment that a program may not write or, unless it is readable, touch at
 * all. A compiler puts such stretches between variables, so that a pointer which runs off one
 * faults.
 */
public record Zone(int start, int length, boolean readable) {
  public int end() {
    return start + length;
  }

  /** Returns which of some zones, in address order, holds this address, or null. */
  public static @Nullable Zone at(List<Zone> zones, int address) {
    int low = 0;
    int high = zones.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (zones.get(middle).end() <= address) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < zones.size() && zones.get(low).start() <= address ? zones.get(low) : null;
  }
}
