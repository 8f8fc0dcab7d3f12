package weft.checker.store;

/** A hash map from longs to ints that are 0 or more, with open addressing. */
public final class LongIntMap {
  /** What {@link #get} returns for a key that is not there. */
  public static final int ABSENT = -1;

  private long[] keys = new long[64];

  /** Each value plus one, so that 0 marks an empty place. */
  private int[] values = new int[64];

  private int size;

  public int get(long key) {
    return values[placeOf(key)] - 1;
  }

  public void put(long key, int value) {
    int place = placeOf(key);
    size += values[place] == 0 ? 1 : 0;
    keys[place] = key;
    values[place] = value + 1;
    if (2 * size > keys.length) {
      grow();
    }
  }

  /** Returns one key made of two ints. */
  public static long pair(int high, int low) {
    return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
  }

  private int placeOf(long key) {
    int mask = keys.length - 1;
    int place = (int) ((key ^ key >>> 21) * 0x9E3779B97F4A7C15L >>> 33) & mask;
    while (values[place] != 0 && keys[place] != key) {
      place = place + 1 & mask;
    }
    return place;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldValues = values;
    long[] newKeys = new long[2 * oldKeys.length];
    values = new int[newKeys.length];
    keys = newKeys;
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldValues[old] != 0) {
        int place = placeOf(oldKeys[old]);
        keys[place] = oldKeys[old];
        values[place] = oldValues[old];
      }
    }
  }
}
