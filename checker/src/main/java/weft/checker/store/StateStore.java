package weft.checker.store;

/**
 * The states seen so far, numbered in order of discovery.
 *
 * <p>Most values in a state are small, so each is stored as seven bits to a byte, four bytes to an
 * int. Trailing zeroes are dropped: a state stays the same when the search adds a column.
 */
public final class StateStore {
  private static final int MORE = 0x80;

  private final Interner packed = new Interner();
  private int[] buffer = new int[16];

  public int size() {
    return packed.size();
  }

  /** Returns the state's number; if it is new, that is the old size. */
  public int add(State state) {
    int[] values = state.values();
    int count = values.length;
    while (count > 0 && values[count - 1] == 0) {
      count--;
    }
    if (buffer.length < 2 * count) {
      buffer = new int[4 * count];
    }
    int length = 0;
    int word = 0;
    int shift = 0;
    for (int column = 0; column < count; column++) {
      int value = values[column];
      do {
        int rest = value >>> 7;
        word |= (value & MORE - 1 | (rest == 0 ? 0 : MORE)) << shift;
        shift += Byte.SIZE;
        if (shift == Integer.SIZE) {
          buffer[length++] = word;
          word = 0;
          shift = 0;
        }
        value = rest;
      } while (value != 0);
    }
    if (shift != 0) {
      buffer[length++] = word;
    }
    return packed.intern(buffer, length);
  }

  /** Overwrites a state with the one that has this number. */
  public void read(int number, State state) {
    state.clear();
    int column = 0;
    int value = 0;
    int shift = 0;
    for (int word : packed.get(number)) {
      for (int bits = 0; bits < Integer.SIZE; bits += Byte.SIZE) {
        int next = word >>> bits;
        value |= (next & MORE - 1) << shift;
        shift += 7;
        if ((next & MORE) == 0) {
          if (value != 0) {
            state.set(column, value);
          }
          column++;
          value = 0;
          shift = 0;
        }
      }
    }
  }
}
