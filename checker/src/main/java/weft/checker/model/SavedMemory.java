package weft.checker.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Tallies;
import weft.checker.store.Interner;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.kernel.Kernel;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.process.UserProcess;
import weft.kernel.sync.KernelObject;

/**
 * Moves memory between a kernel and the columns of a state. A column holds how its words differ
 * from their first values, so memory that was never changed, or is not mapped, is 0.
 */
final class SavedMemory {
  private static final int[] NO_WORDS = {};

  private final Kernel kernel;
  private final Columns columns;
  private final Tallies tallies;
  private final Interner chunks = new Interner();
  private final int[] buffer = new int[Columns.CHUNK];

  SavedMemory(Kernel kernel, Columns columns, Tallies tallies) {
    this.tallies = tallies;
    this.kernel = kernel;
    this.columns = columns;
    chunks.intern(buffer);
  }

  int save(int column) {
    Segment segment = segment(column);
    if (segment == null) {
      return 0;
    }
    int first = columns.index(column);
    int[] initial = initial(columns.owner(column), segment);
    int width = Columns.width(first);
    for (int offset = 0; offset < width; offset++) {
      buffer[offset] =
          segment.contains(first + offset) ? difference(segment, initial, first + offset) : 0;
    }
    return width == 1 ? buffer[0] : chunks.intern(buffer);
  }

  void restore(int column, int value) {
    Segment segment = segment(column);
    if (segment == null) {
      return;
    }
    int first = columns.index(column);
    int[] initial = initial(columns.owner(column), segment);
    int[] differences = Columns.width(first) == 1 ? new int[] {value} : chunks.get(value);
    for (int offset = 0;
        offset < differences.length && segment.contains(first + offset);
        offset++) {
      segment.write(first + offset, differences[offset] ^ firstValue(initial, first + offset));
    }
  }

  /** Gives a column to every word that has changed, for steps that write behind the MMU's back. */
  void findChanges() {
    for (UserProcess process : kernel.processes().peekAll()) {
      for (Segment segment : process.privateSegments()) {
        findChanges(process.pid(), segment);
      }
    }
    for (Segment segment : sharedSegments()) {
      findChanges(0, segment);
    }
  }

  private void findChanges(int pid, Segment segment) {
    int[] initial = initial(pid, segment);
    for (int address = segment.start(); address < segment.end(); address++) {
      if (difference(segment, initial, address) != 0) {
        columns.ofWord(pid, address);
      }
    }
  }

  private int difference(Segment segment, int[] initial, int address) {
    int difference = segment.read(address) ^ firstValue(initial, address);
    return difference == 0 || tallies.contains(address) ? 0 : difference;
  }

  private static int firstValue(int[] initial, int address) {
    return initial.length == 0 ? 0 : initial[address - Layout.DATA];
  }

  private int[] initial(int pid, Segment segment) {
    UserProcess process = segment.start() == Layout.DATA ? kernel.processes().peek(pid - 1) : null;
    return process == null ? NO_WORDS : process.image().executable().data();
  }

  private @Nullable Segment segment(int column) {
    int address = columns.index(column);
    if (columns.owner(column) != 0) {
      UserProcess process = kernel.processes().peek(columns.owner(column) - 1);
      return process == null ? null : process.space().find(address);
    }
    for (Segment segment : sharedSegments()) {
      if (segment.contains(address)) {
        return segment;
      }
    }
    return null;
  }

  private List<Segment> sharedSegments() {
    List<Segment> segments = new ArrayList<>();
    for (KernelObject object : kernel.objects().peekAll()) {
      if (object instanceof SharedSegment shared) {
        segments.add(shared.segment());
      }
    }
    return segments;
  }
}
