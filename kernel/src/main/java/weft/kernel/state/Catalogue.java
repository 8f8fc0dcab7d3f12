package weft.kernel.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Gives immutable things small numbers, so that state can name them with an int. */
public final class Catalogue<T> {
  private final List<T> entries = new ArrayList<>();

  /** Returns the thing's number, giving it one if it is new. */
  public int numberOf(T entry) {
    for (int number = 0; number < entries.size(); number++) {
      if (Objects.equals(entries.get(number), entry)) {
        return number;
      }
    }
    entries.add(entry);
    return entries.size() - 1;
  }

  public T get(int number) {
    return entries.get(number);
  }

  public List<T> entries() {
    return List.copyOf(entries);
  }

  public void replaceWith(List<T> others) {
    entries.clear();
    entries.addAll(others);
  }
}
