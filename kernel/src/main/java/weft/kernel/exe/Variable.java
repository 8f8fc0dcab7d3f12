package weft.kernel.exe;

import java.util.List;
import java.util.Optional;
import weft.cpu.isa.Pair;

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

  /** Returns what these bits mean at one of its words, if that is floating point or bit-fields. */
  public Optional<String> decode(int word, long bits) {
    List<String> fields =
        shape.bitFieldsAt(word - address).stream()
            .map(
                field ->
                    ((Shape.Scalar) field.shape())
                        .read(0, at -> at == 0 ? (int) bits : 0)
                        .toString())
            .toList();
    if (!fields.isEmpty()) {
      return Optional.of(
          fields.size() == 1 ? fields.get(0) : "{" + String.join(", ", fields) + "}");
    }
    Shape.Scalar.Kind kind = shape.kindAt(word - address);
    return kind.isReal()
        ? Optional.of(Decimals.shortest(kind.number((int) bits, Pair.high(bits))))
        : Optional.empty();
  }

  /** Returns the same variable somewhere else. */
  public Variable at(int elsewhere) {
    return new Variable(name, elsewhere, shape, mayRace);
  }
}
