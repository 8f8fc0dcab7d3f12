package weft.checker.store;

import java.util.Arrays;

/**
 * A state of the whole machine as one int for each column: a thread, a process, a kernel object or
 * a piece of memory. 0 means absent, or for memory unchanged; so does a column beyond the end.
 */
public final class State {
  private int[] values = {};

  public int get(int column) {
    return column < values.length ? values[column] : 0;
  }

  public void set(int column, int value) {
    if (column >= values.length) {
      values = Arrays.copyOf(values, column + 1 + column / 8);
    }
    values[column] = value;
  }

  /** Returns about how many columns it has. */
  public int width() {
    return values.length;
  }

  public void copyFrom(State other) {
    if (values.length != other.values.length) {
      int length = Math.max(values.length, other.values.length);
      // Both grow, so that the next copy between them is a plain one.
      other.values = Arrays.copyOf(other.values, length);
      values = new int[length];
    }
    System.arraycopy(other.values, 0, values, 0, values.length);
  }

  public State copy() {
    State copy = new State();
    copy.values = values.clone();
    return copy;
  }

  public boolean sameAs(State other) {
    for (int column = Math.max(values.length, other.values.length) - 1; column >= 0; column--) {
      if (get(column) != other.get(column)) {
        return false;
      }
    }
    return true;
  }
}
