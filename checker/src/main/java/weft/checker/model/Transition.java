package weft.checker.model;

import java.util.Arrays;
import java.util.List;

/**
 * One edge of the search: a step, and the steps that were joined to it. It is reused for the next.
 */
public final class Transition {
  private Step[] steps = new Step[16];
  private int size;

  public Step first() {
    return steps[0];
  }

  /** Returns the flags of all its steps. */
  public int flags() {
    int flags = 0;
    for (int index = 0; index < size; index++) {
      flags |= steps[index].flags();
    }
    return flags;
  }

  public List<Step> steps() {
    return List.of(Arrays.copyOf(steps, size));
  }

  int size() {
    return size;
  }

  Step get(int index) {
    return steps[index];
  }

  void add(Step step) {
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size);
    }
    steps[size++] = step;
  }

  void keepFirst(int count) {
    size = count;
  }
}
