package weft.views.page;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import weft.checker.explain.Accessed;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.kernel.Kernel;
import weft.kernel.exe.Decimals;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.kernel.process.UserProcess;

/**
 * Keeps a picture of the memory that threads share: the globals from the start, and a word of the
 * heap or of a shared segment once it has been written.
 */
final class MemoryWatch {
  private static final int MOST_WORDS = 400;

  /** So many values of a large variable are shown from the start, and others once written. */
  private static final int MOST_OF_A_VARIABLE = 32;

  private final Kernel kernel;
  private final Changes<Long, Frame.WordShot> changes = new Changes<>();
  private final Set<Long> touched = new TreeSet<>();

  /** For each process, the number of the image whose globals are shown. */
  private final Map<Integer, Integer> images = new HashMap<>();

  private boolean partial;

  MemoryWatch(Kernel kernel) {
    this.kernel = kernel;
  }

  private static long key(int pid, int address) {
    return (long) pid << Integer.SIZE | address;
  }

  private static int pidOf(long key) {
    return (int) (key >> Integer.SIZE);
  }

  Changes<Long, Frame.WordShot> changes() {
    return changes;
  }

  boolean isPartial() {
    return partial;
  }

  void touch(int pid, int address) {
    if (!Layout.isStack(address)) {
      touched.add(key(pid, address));
    }
  }

  /** Notices the processes that have come, gone or changed their program, and freed blocks. */
  void lookAtProcesses(List<UserProcess> processes) {
    Set<Integer> unchanged = new HashSet<>();
    for (UserProcess process : processes) {
      if (images.getOrDefault(process.pid(), -1) == process.imageNumber()) {
        unchanged.add(process.pid());
      }
    }
    images.keySet().retainAll(unchanged);
    for (long key : List.copyOf(changes.keys())) {
      int address = (int) key;
      if (!Layout.isShared(address)
          && !(unchanged.contains(pidOf(key))
              && kernel.processes().get(pidOf(key) - 1).space().find(address) != null)) {
        changes.set(key, null);
      }
    }
    for (UserProcess process : processes) {
      if (images.put(process.pid(), process.imageNumber()) == null) {
        process.image().executable().debug().variables().forEach(each -> add(process, each));
      }
    }
  }

  private void add(UserProcess process, Variable variable) {
    int offset = 0;
    for (int shown = 0; offset < variable.shape().size() && shown < MOST_OF_A_VARIABLE; shown++) {
      Value value = Value.at(variable.shape(), variable.address(), variable.address() + offset);
      show(process, value);
      offset += value.scalar().size();
    }
    partial |= offset < variable.shape().size();
  }

  /** Reads the words that were touched. A store that is still buffered has changed nothing yet. */
  void look() {
    for (long key : touched) {
      int address = (int) key;
      UserProcess process = kernel.processes().peek(pidOf(key) - 1);
      Variable variable = process == null ? null : process.variableAt(address).orElse(null);
      if (process != null && variable != null) {
        show(process, Value.at(variable.shape(), variable.address(), address));
      } else if (process != null && (Layout.isShared(address) || Layout.isHeap(address))) {
        show(process, Value.at(Shape.WORD, address, address));
      }
    }
    touched.clear();
  }

  private void show(UserProcess process, Value value) {
    boolean shared = Layout.isShared(value.address());
    long key = key(shared ? 0 : process.pid(), value.address());
    Segment segment = process.space().find(value.address());
    String text =
        segment != null && value.scalar().width() > 0
            ? Accessed.number(process, value.address(), segment.read(value.address()), false)
            : value.text(segment);
    if (text == null) {
      return;
    }
    if (changes.keys().size() >= MOST_WORDS && !changes.keys().contains(key)) {
      partial = true;
      return;
    }
    String owner = shared || process.pid() == process.job() ? "" : "pid " + process.pid() + ": ";
    changes.set(key, new Frame.WordShot(owner + process.nameOf(value.address()), text));
  }

  /** One number in memory, which may cover several addresses. */
  private record Value(int address, Shape.Scalar scalar) {
    /** Returns the value that covers an address, within a shape that begins at {@code start}. */
    static Value at(Shape shape, int start, int address) {
      if (shape instanceof Shape.Array array && array.element().size() > 0) {
        return at(array.element(), address - (address - start) % array.element().size(), address);
      }
      if (shape instanceof Shape.Struct struct) {
        for (Shape.Member member : struct.members()) {
          int from = start + member.offset();
          if (address >= from && address < from + member.shape().size()) {
            return at(member.shape(), from, address);
          }
        }
      }
      // Like a handle, the padding between members has no value worth showing.
      return shape instanceof Shape.Scalar scalar
          ? new Value(start, scalar)
          : new Value(address, new Shape.Scalar(1, Shape.Scalar.Kind.HANDLE));
    }

    @Nullable String text(@Nullable Segment segment) {
      int high = address + scalar.size() / 2;
      if (segment == null || !segment.contains(high)) {
        return null;
      }
      int word = segment.read(address);
      return switch (scalar.kind()) {
        case SIGNED, UNSIGNED, WIDE, FLOAT, DOUBLE ->
            Decimals.shortest(scalar.read(address, segment::read));
        case POINTER -> word == 0 ? "NULL" : "0x" + Integer.toHexString(word);
        case HANDLE -> null;
      };
    }
  }
}
