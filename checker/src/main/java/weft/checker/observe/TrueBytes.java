package weft.checker.observe;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import weft.checker.analysis.Code;
import weft.checker.explain.Insides;
import weft.cpu.Probe;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.kernel.Kernel;
import weft.kernel.config.MemoryModel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Label;
import weft.kernel.exe.Mark;
import weft.kernel.exe.Shape;
import weft.kernel.exe.SourceLine;
import weft.kernel.exe.Variable;
import weft.kernel.process.Backtrace;
import weft.kernel.process.UserThread;

/**
 * Follows what each byte would hold on a real computer, and tells of a load that gets something
 * else. In Weft a number lives whole in its first address, so that happens when memory is written
 * at one size and read at another, in a way that the compiler could not foresee.
 */
final class TrueBytes implements Consumer<Event> {
  private static final String MOVE = "memmove";
  private static final String FILL = "__fill";
  private static final int DEEPEST_LIBRARY_CALL = 6;
  private static final int UNKNOWN = -1;

  private final Kernel kernel;
  private final Code code;
  private final BadValues badValues;
  private final NavigableMap<Integer, String> functions = new TreeMap<>();
  private final IdentityHashMap<Segment, Map<Integer, Integer>> bytes = new IdentityHashMap<>();

  /** For each thread, the byte that memmove has loaded and is about to store. */
  private final Map<ThreadLabel, Integer> moving = new HashMap<>();

  private int index;

  TrueBytes(Kernel kernel, Code code, BadValues badValues) {
    this.kernel = kernel;
    this.code = code;
    this.badValues = badValues;
    for (Label label : code.program().debug().labels()) {
      functions.put(code.program().indexOf(label.address()), label.name());
    }
  }

  /** Returns whether a program touches memory at more than one size. */
  static boolean mayDifferIn(Code code) {
    DebugInfo debug = code.program().debug();
    return debug.labels().stream()
            .anyMatch(label -> label.name().equals(MOVE) || label.name().equals(FILL))
        || IntStream.range(0, code.size())
            .anyMatch(
                at ->
                    sizeOf(debug, at) < Integer.BYTES
                        && Code.usesVariable(code.get(at))
                        && !debug.line(at).library());
  }

  /** Returns how many bytes the n-th instruction of a C program touches. */
  static int sizeOf(DebugInfo debug, int index) {
    return debug.has(index, Mark.BYTE)
        ? 1
        : debug.has(index, Mark.HALF) ? Short.BYTES : Integer.BYTES;
  }

  @Override
  public void accept(Event event) {
    UserThread thread = kernel.threads().peek(event.thread().slot());
    // With store buffers, threads rightly disagree about what memory holds.
    if (thread == null
        || !code.isRunBy(thread)
        || thread.image().settings().memory() == MemoryModel.TSO) {
      return;
    }
    if (event.detail() instanceof Detail.Executed executed) {
      index = code.program().indexOf(executed.pc());
    } else if (event.detail() instanceof Detail.Wrote wrote
        && isVariable(thread, wrote.address())) {
      store(thread, wrote);
    } else if (event.detail() instanceof Detail.Read read && !Layout.isStack(read.address())) {
      if (isIn(MOVE)) {
        moving.put(event.thread(), byteAt(thread, read.address()));
      } else if (read.access() != Probe.Access.KERNEL
          && isTyped()
          && isVariable(thread, read.address())
          && differs(thread, read)) {
        badValues.bytes(
            ownLine(thread),
            thread.process().variableAt(read.address()).map(Variable::name).orElse("memory"));
      }
    }
  }

  /** Returns the line of the program from which a thread has got to where it is. */
  private SourceLine ownLine(UserThread thread) {
    return Arrays.stream(Backtrace.of(thread, DEEPEST_LIBRARY_CALL).toArray())
        .mapToObj(code.program()::lineAt)
        .filter(line -> !line.library())
        .findFirst()
        .orElse(thread.line());
  }

  /** The library's own variables may keep a word at each address. */
  private static boolean isVariable(UserThread thread, int address) {
    return Layout.isHeap(address)
        || Layout.isShared(address)
        || thread
            .process()
            .variableAt(address)
            .filter(variable -> !Insides.isLibrarys(variable.name()))
            .isPresent();
  }

  private boolean isIn(String function) {
    Map.Entry<Integer, String> entry = functions.floorEntry(index);
    return entry != null
        && entry.getValue().equals(function)
        && code.program().debug().line(index).library();
  }

  /** Returns whether the present instruction's size is known. The library also moves bare words. */
  private boolean isTyped() {
    DebugInfo debug = code.program().debug();
    return !debug.has(index, Mark.COPIES)
        && !debug.has(index, Mark.RULE)
        && !debug.has(index, Mark.HANDLE)
        && (!debug.line(index).library() || debug.has(index, Mark.BYTE));
  }

  private void store(UserThread thread, Detail.Wrote wrote) {
    Map<Integer, Integer> known = bytesAround(thread, wrote.address());
    if (isIn(MOVE) || isIn(FILL)) {
      known.put(
          wrote.address(),
          isIn(FILL) ? wrote.after() & 0xFF : moving.getOrDefault(thread.label(), UNKNOWN));
      return;
    }
    boolean typed = wrote.access() != Probe.Access.KERNEL && isTyped();
    for (int offset = 0;
        offset < (typed ? sizeOf(code.program().debug(), index) : Integer.BYTES);
        offset++) {
      known.put(wrote.address() + offset, typed ? byteOf(wrote.after(), offset) : UNKNOWN);
    }
  }

  private boolean differs(UserThread thread, Detail.Read read) {
    return IntStream.range(0, sizeOf(code.program().debug(), index))
        .anyMatch(
            offset -> {
              int real = byteAt(thread, read.address() + offset);
              return real != UNKNOWN && real != byteOf(read.value(), offset);
            });
  }

  private int byteAt(UserThread thread, int address) {
    Integer stored = bytesAround(thread, address).get(address);
    return stored != null
        ? stored
        : thread.pid() == thread.process().job() ? firstByteAt(address) : UNKNOWN;
  }

  /** Returns a byte of a string, or of the first value of a number or of an array of numbers. */
  private int firstByteAt(int address) {
    int[] constants = code.program().constants();
    if (address >= Layout.CONSTANTS && address - Layout.CONSTANTS < constants.length) {
      return byteOf(constants[address - Layout.CONSTANTS], 0);
    }
    Variable variable = code.program().debug().variableAt(address).orElse(null);
    Shape shape = variable == null ? null : variable.shape();
    while (shape instanceof Shape.Array array) {
      shape = array.element();
    }
    if (variable == null || !(shape instanceof Shape.Scalar)) {
      return UNKNOWN;
    }
    int offset = address - variable.address();
    int within = (offset - variable.shape().startOf(offset)) % Integer.BYTES;
    return byteOf(code.program().data()[address - within - Layout.DATA], within);
  }

  private Map<Integer, Integer> bytesAround(UserThread thread, int address) {
    Segment segment = thread.context().space().find(address);
    return segment == null
        ? new HashMap<>()
        : bytes.computeIfAbsent(segment, unused -> new HashMap<>());
  }

  private static int byteOf(int word, int offset) {
    return word >>> (Byte.SIZE * offset) & 0xFF;
  }
}
