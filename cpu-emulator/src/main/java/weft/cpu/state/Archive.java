package weft.cpu.state;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A stream of ints that state is saved to or restored from.
 *
 * <p>One method serves both directions, so the two cannot drift apart: {@code value =
 * archive.word(value)} writes the field when saving and reads it back when restoring.
 */
public abstract class Archive {
  /** Returns whether fields are being read back, and not written out. */
  public abstract boolean isRestoring();

  public abstract int word(int value);

  /**
   * Transfers the slot of a thread, or a negative number for none. Use this and not {@link #word}
   * for a field that names a thread: the checker renumbers threads when it merges mirror-image
   * states.
   */
  public int thread(int slot) {
    return word(slot);
  }

  /** Transfers thread slots that are kept in ascending order because their order means nothing. */
  public void threadSet(IntList slots) {
    threads(slots);
  }

  /** Transfers thread slots whose order matters. */
  public final void threads(IntList slots) {
    resize(slots);
    for (int index = 0; index < slots.size(); index++) {
      slots.set(index, thread(slots.get(index)));
    }
  }

  public final void list(IntList list) {
    resize(list);
    for (int index = 0; index < list.size(); index++) {
      list.set(index, word(list.get(index)));
    }
  }

  /** Transfers a list of values, each of which is transferred by making a new one from it. */
  public final <T> void items(List<T> items, T blank, UnaryOperator<T> transfer) {
    int size = word(items.size());
    if (isRestoring()) {
      items.clear();
      items.addAll(Collections.nCopies(size, blank));
    }
    items.replaceAll(transfer);
  }

  private void resize(IntList list) {
    int size = word(list.size());
    if (isRestoring()) {
      list.clear();
      for (int index = 0; index < size; index++) {
        list.add(0);
      }
    }
  }

  /** Transfers {@code words[from]} up to but without {@code words[to]}, in place. */
  public void words(int[] words, int from, int to) {
    for (int index = from; index < to; index++) {
      words[index] = word(words[index]);
    }
  }

  public final boolean flag(boolean value) {
    return word(value ? 1 : 0) != 0;
  }

  public final long wide(long value) {
    long high = word((int) (value >> Integer.SIZE));
    return high << Integer.SIZE | Integer.toUnsignedLong(word((int) value));
  }

  public final <E extends Enum<E>> E constant(E value) {
    int ordinal = word(value.ordinal());
    return ordinal == value.ordinal()
        ? value
        : value.getDeclaringClass().getEnumConstants()[ordinal];
  }

  public final String text(String value) {
    char[] letters = Arrays.copyOf(value.toCharArray(), word(value.length()));
    for (int index = 0; index < letters.length; index++) {
      letters[index] = (char) word(letters[index]);
    }
    return isRestoring() ? new String(letters) : value;
  }
}
