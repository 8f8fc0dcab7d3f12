package weft.kernel.exe;

/**
 * A named piece of memory.
 *
 * @param mayRace whether the program declared it volatile or atomic, and so means to race on it
 */
public record Variable(String name, int address, Shape shape, boolean mayRace) {
  public boolean contains(int other) {
    return other >= address && other - address < shape.size();
  }

  /** Returns the name of one of its words, such as {@code buffer[2]}. */
  public String nameOf(int word) {
    return name + shape.path(word - address);
  }

  /** Returns the same variable somewhere else. */
  public Variable at(int elsewhere) {
    return new Variable(name, elsewhere, shape, mayRace);
  }
}
