package weft.checker;

import java.util.List;

/** The final values of the chosen variables in one way that the program can end. */
public record Outcome(List<Value> values) implements Comparable<Outcome> {
  /**
   * One variable.
   *
   * @param numbers its value, or for an array or struct the values of all its members
   */
  public record Value(String name, List<Long> numbers, boolean scalar) {
    @Override
    public String toString() {
      return name + " = " + (scalar ? numbers.get(0).toString() : numbers.toString());
    }
  }

  @Override
  public int compareTo(Outcome other) {
    for (int index = 0; index < values.size(); index++) {
      List<Long> mine = values.get(index).numbers();
      List<Long> theirs = other.values.get(index).numbers();
      for (int member = 0; member < mine.size(); member++) {
        int order = Long.compare(mine.get(member), theirs.get(member));
        if (order != 0) {
          return order;
        }
      }
    }
    return 0;
  }
}
