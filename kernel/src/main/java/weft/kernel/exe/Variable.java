package weft.kernel.exe;

/**
 * A named piece of memory.
 *
 * @param mayRace whether the program declared it volatile or atomic, and so means to race on it
 */
public record Variable(String name, int address, Shape shape, boolean mayRace) {
  /** The name of the block whose members are one thread's thread-local variables. */
  public static final String THREAD_LOCALS = "the thread-local variables";

  public boolean contains(int other) {
    return other >= address && other - address < shape.size();
  }

  /** Returns the name of one of its words, such as {@code buffer[2]}. */
  public String nameOf(int word) {
    String path = shape.path(word - address);
    return name.equals(THREAD_LOCALS) && !path.isEmpty() ? path.substring(1) : name + path;
  }

  /** Returns the same variable somewhere else. */
  public Variable at(int elsewhere) {
    return new Variable(name, elsewhere, shape, mayRace);
  }
}
