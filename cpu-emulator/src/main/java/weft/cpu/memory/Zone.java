package weft.cpu.memory;

import java.util.List;

/**
 * A stretch of the data segment that a program may not write or, unless it is readable, touch at
 * all. A compiler puts such stretches between variables, so that a pointer which runs off one
 * faults.
 */
public record Zone(int start, int length, boolean readable) {
  public int end() {
    return start + length;
  }

  /**
   * Returns the position of the first of some zones, in address order, that ends after an address.
   */
  static int firstEndingAfter(List<Zone> zones, int address) {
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
    return low;
  }
}
