package weft.checker.store;

import weft.cpu.state.IntList;

/**
 * The states seen so far, numbered in order of discovery.
 *
 * <p>A state is stored as its difference from the first, in the columns that can change. Most
 * differences are small, so each takes seven bits to a byte, four bytes to an int. Trailing zeroes
 * are dropped: a state stays the same when the search finds one more column that changes.
 */
public final class StateStore {
  private static final int MORE = 0x80;

  private final Interner packed = new Interner();
  private final State first;
  private final IntList changing;
  private int[] columns = {};
  private int[] firstValues = {};
  private int[] buffer = {};

  /**
   * Makes an empty store.
   *
   * @param changing the columns in which any state can differ from the first; the list may grow
   */
  public StateStore(State first, IntList changing) {
    this.first = first;
    this.changing = changing;
  }

  private void catchUp() {
    columns = changing.toArray();
    firstValues = new int[columns.length];
    for (int index = 0; index < columns.length; index++) {
      firstValues[index] = first.get(columns[index]);
    }
    buffer = new int[2 * columns.length + 1];
  }

  /** Returns the state's number; if it is new, that is the count of those before it. */
  public int add(State state) {
    if (columns.length != changing.size()) {
      catchUp();
    }
    int length = 0;
    int word = 0;
    int shift = 0;
    for (int index = 0; index < columns.length; index++) {
      int value = state.get(columns[index]) ^ firstValues[index];
      do {
        int rest = value >>> 7;
        word |= (rest == 0 ? value : value & MORE - 1 | MORE) << shift;
        shift += Byte.SIZE;
        if (shift == Integer.SIZE) {
          buffer[length++] = word;
          word = 0;
          shift = 0;
        }
        value = rest;
      } while (value != 0);
    }
    if (shift > 0) {
      buffer[length++] = word;
    }
    while (length > 0 && buffer[length - 1] == 0) {
      length--;
    }
    return packed.intern(buffer, length);
  }

  /** Overwrites a state with the one that has this number. */
  public void read(int number, State state) {
    state.copyFrom(first);
    int index = 0;
    int value = 0;
    int shift = 0;
    for (int word : packed.get(number)) {
      for (int bits = 0; bits < Integer.SIZE; bits += Byte.SIZE) {
        int next = word >>> bits;
        value |= (next & MORE - 1) << shift;
        shift += 7;
        if ((next & MORE) == 0) {
          if (value != 0) {
            state.set(columns[index], value ^ firstValues[index]);
          }
          index++;
          value = 0;
          shift = 0;
        }
      }
    }
  }
}
