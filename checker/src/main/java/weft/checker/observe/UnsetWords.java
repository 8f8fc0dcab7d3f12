package weft.checker.observe;

import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import weft.checker.analysis.Code;
import weft.checker.explain.Insides;
import weft.cpu.Probe;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Mark;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.MemoryCalls;

/**
 * Watches a real execution for loads from words that have not been set: those of a block from
 * {@code malloc}, and of a local array or struct.
 */
final class UnsetWords implements Consumer<Event> {
  private final Kernel kernel;
  private final Code code;
  private final BadValues badValues;

  /** For each block that started unset, the offsets that have been written. */
  private final IdentityHashMap<Segment, BitSet> written = new IdentityHashMap<>();

  /** The threads whose latest instruction allocated such a block. */
  private final Set<ThreadLabel> allocating = new HashSet<>();

  private int index = -1;

  UnsetWords(Kernel kernel, Code code, BadValues badValues) {
    this.kernel = kernel;
    this.code = code;
    this.badValues = badValues;
  }

  /** Returns whether a program has any such blocks. */
  static boolean areIn(Code code) {
    return IntStream.range(0, code.size()).anyMatch(index -> allocates(code, index));
  }

  private static boolean allocates(Code code, int index) {
    return code.program().debug().has(index, Mark.UNSET) && code.makesAt(index, MemoryCalls.ALLOC);
  }

  @Override
  public void accept(Event event) {
    UserThread thread = kernel.threads().peek(event.thread().slot());
    if (thread == null || !code.isRunBy(thread)) {
      return;
    }
    if (event.detail() instanceof Detail.Executed executed) {
      Segment block =
          allocating.remove(event.thread())
              ? thread.context().space().find(thread.context().registers()[Registers.A0])
              : null;
      if (block != null) {
        written.put(block, new BitSet());
      }
      index = code.program().indexOf(executed.pc());
      if (allocates(code, index)) {
        allocating.add(event.thread());
      }
    } else if (event.detail() instanceof Detail.Wrote wrote && Layout.isHeap(wrote.address())) {
      Segment block = thread.context().space().find(wrote.address());
      if (block != null && written.containsKey(block)) {
        int offset = wrote.address() - block.start();
        written.get(block).set(offset, offset + TrueBytes.sizeOf(code.program().debug(), index));
      }
    } else if (event.detail() instanceof Detail.Read read && Layout.isHeap(read.address())) {
      Segment block = thread.context().space().find(read.address());
      if (block != null
          && written.containsKey(block)
          && !written.get(block).get(read.address() - block.start())
          && uses(thread, read)) {
        badValues.unset(
            event.line(),
            thread.process().variableAt(read.address()).isPresent()
                ? thread.process().nameOf(read.address())
                : "memory from malloc");
      }
    }
  }

  /**
   * The library also copies what was never set, and has its own words for a handle that was not.
   */
  private boolean uses(UserThread thread, Detail.Read read) {
    DebugInfo debug = code.program().debug();
    return read.access() != Probe.Access.KERNEL
        && !debug.line(index).library()
        && !debug.has(index, Mark.COPIES)
        && !debug.has(index, Mark.RULE)
        && !Insides.of(thread, Executable.addressOf(index)).hides(thread.process(), read.address());
  }
}
