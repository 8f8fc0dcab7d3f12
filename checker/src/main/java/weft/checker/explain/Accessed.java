package weft.checker.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Pair;
import weft.cpu.memory.StoreBuffer;
import weft.kernel.event.Detail;
import weft.kernel.exe.Decimals;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Shape.Scalar.Kind;
import weft.kernel.exe.Variable;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;

/**
 * Puts the values of loads and stores into words. A pair comes as two events, one for each of its
 * words, and is told once, at the first.
 */
public final class Accessed {
  private Accessed() {}

  /** Returns the number that was read, or nothing for a mere piece of one. */
  public static Optional<String> value(UserProcess process, Detail.Read read) {
    Detail.Whole pair = read.pair();
    return shown(process, read.address(), pair, pair == null ? read.value() : pair.after());
  }

  /** Returns the number that is written, or nothing for a mere piece of one. */
  public static Optional<String> after(UserProcess process, Detail.Wrote wrote) {
    Detail.Whole pair = wrote.pair();
    return shown(process, wrote.address(), pair, pair == null ? wrote.after() : pair.after());
  }

  /** Returns the number that is overwritten, or nothing for a mere piece of one. */
  public static Optional<String> before(UserProcess process, Detail.Wrote wrote) {
    Detail.Whole pair = wrote.pair();
    return shown(process, wrote.address(), pair, pair == null ? wrote.before() : pair.before());
  }

  /** Returns a thread's buffered stores to these addresses, each like {@code x = 1}. */
  public static List<String> buffered(UserThread thread, IntPredicate addresses) {
    StoreBuffer buffer = thread.context().storeBuffer();
    List<String> stores = new ArrayList<>();
    for (int index = 0; index < buffer.size(); index += buffer.startsPair(index) ? 2 : 1) {
      int address = buffer.address(index);
      boolean pair = buffer.startsPair(index);
      if (addresses.test(address)) {
        long bits = Pair.of(buffer.value(index), pair ? buffer.value(index + 1) : 0);
        stores.add(
            thread.process().nameOf(address)
                + " = "
                + number(thread.process(), address, bits, pair));
      }
    }
    return stores;
  }

  /** Returns the number in a word, or in a pair. A pair of no known type is taken for a double. */
  public static String number(UserProcess process, int address, long bits, boolean pair) {

    Kind declared = Insides.kindOf(process, address);
    Kind kind =
        pair
            ? (declared == Kind.WIDE ? declared : Kind.DOUBLE)
            : declared.isWide() ? Kind.SIGNED : declared;
    Optional<Variable> variable =
        process.variableAt(address).filter(unused -> pair == declared.isWide());
    return variable
        .flatMap(known -> known.decode(address, bits))
        .orElse(Decimals.shortest(kind.number((int) bits, Pair.high(bits))));
  }

  /** The library copies a double word by word, and those words mean nothing to a reader. */
  private static Optional<String> shown(
      UserProcess process, int address, Detail.@Nullable Whole pair, long bits) {
    if (pair != null) {
      return pair.address() == address
          ? Optional.of(number(process, address, bits, true))
          : Optional.empty();
    }
    Variable variable = process.variableAt(address).orElse(null);
    int offset = variable == null ? 0 : address - variable.address();
    Shape shape = variable == null ? Shape.WORD : variable.shape();
    if (shape.kindAt(offset).isReal() && shape.startOf(offset) != offset) {
      return Optional.empty();
    }
    return Optional.of(
        shape.kindAt(offset) == Kind.DOUBLE
            ? "(in pieces)"
            : number(process, address, bits, false));
  }
}
