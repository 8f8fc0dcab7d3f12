package weft.cpu.state;

import java.util.Arrays;
import java.util.Objects;

/** A growable list of ints, which saves without boxing. */
public final class IntList {
  private static final int[] EMPTY = {};

  private int[] items = EMPTY;
  // Taking from the front moves this mark and not the items, so a long FIFO queue stays cheap.
  private int first;
  private int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return items[first + Objects.checkIndex(index, size)];
  }

  public void set(int index, int value) {
    items[first + Objects.checkIndex(index, size)] = value;
  }

  public void add(int value) {
    if (first + size == items.length) {
      items = Arrays.copyOfRange(items, first, first + Math.max(4, size * 2));
      first = 0;
    }
    items[first + size++] = value;
  }

  public void insert(int index, int value) {
    add(value);
    System.arraycopy(items, first + index, items, first + index + 1, size - 1 - index);
    items[first + index] = value;
  }

  /** Adds the value to a list that is in ascending order, keeping the order. */
  public void addSorted(int value) {
    int index = size;
    while (index > 0 && get(index - 1) > value) {
      index--;
    }
    insert(index, value);
  }

  /** Removes and returns the item at this index. */
  public int removeAt(int index) {
    int value = get(index);
    if (index == 0) {
      first++;
    } else {
      System.arraycopy(items, first + index + 1, items, first + index, size - index - 1);
    }
    size--;
    return value;
  }

  /** Removes the first item with this value, and returns whether there was one. */
  public boolean removeValue(int value) {
    int index = indexOf(value);
    if (index >= 0) {
      removeAt(index);
    }
    return index >= 0;
  }

  public int indexOf(int value) {
    for (int index = 0; index < size; index++) {
      if (items[first + index] == value) {
        return index;
      }
    }
    return -1;
  }

  public boolean contains(int value) {
    return indexOf(value) >= 0;
  }

  public void clear() {
    first = 0;
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOfRange(items, first, first + size);
  }

  @Override
  public String toString() {
    return Arrays.toString(toArray());
  }
}
