package weft.checker;

import java.util.List;
import weft.kernel.exe.Decimals;

/** The final values of the chosen variables in one way that the program can end. */
public record Outcome(List<Value> values) implements Comparable<Outcome> {
  /**
   * One variable.
   *
   * @param numbers its value, or for an array or struct the values of all its members. One in
   *     floating point is rounded towards 0 here
   * @param exact the same, each as a Long, a Float or a Double
   */
  public record Value(String name, List<Long> numbers, boolean scalar, List<Number> exact) {
    public Value(String name, List<Long> numbers, boolean scalar) {
      this(name, numbers, scalar, List.<Number>copyOf(numbers));
    }

    static Value of(String name, List<Number> exact, boolean scalar) {
      return new Value(name, exact.stream().map(Number::longValue).toList(), scalar, exact);
    }

    @Override
    public String toString() {
      List<String> texts = exact.stream().map(Decimals::shortest).toList();
      return name + " = " + (scalar ? texts.get(0) : texts.toString());
    }
  }

  @Override
  public int compareTo(Outcome other) {
    for (int index = 0; index < values.size(); index++) {
      List<Number> mine = values.get(index).exact();
      List<Number> theirs = other.values.get(index).exact();
      for (int member = 0; member < mine.size(); member++) {
        int order =
            mine.get(member) instanceof Long whole
                ? Long.compare(whole, theirs.get(member).longValue())
                : Double.compare(mine.get(member).doubleValue(), theirs.get(member).doubleValue());
        if (order != 0) {
          return order;
        }
      }
    }
    return 0;
  }
}
