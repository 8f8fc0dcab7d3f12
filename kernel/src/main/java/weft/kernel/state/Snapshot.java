package weft.kernel.state;

import java.util.Arrays;
import java.util.List;
import weft.cpu.Console;
import weft.cpu.state.ArchiveReader;
import weft.cpu.state.ArchiveWriter;
import weft.kernel.Kernel;
import weft.kernel.KernelState;
import weft.kernel.exe.Image;
import weft.kernel.sync.ObjectType;

/**
 * A whole machine and its kernel, saved. It restores into any kernel booted with the same settings.
 *
 * @param state all that decides what happens next, the chooser's own state included
 * @param counters clocks, counters and names, which decide nothing
 * @param images the programs that the state names by number
 * @param types the classes of kernel object that the state names by number
 * @param input all that was typed on the console
 */
@SuppressWarnings("ArrayRecordComponent")
public record Snapshot(
    int[] state,
    int[] counters,
    List<Image> images,
    List<ObjectType<?>> types,
    byte[] input,
    boolean inputClosed) {

  /** Saves a kernel. The cost follows what its programs use, not the size of memory. */
  public static Snapshot of(Kernel kernel) {
    ArchiveWriter state = new ArchiveWriter();
    KernelState.transferState(kernel, state);
    ArchiveWriter counters = new ArchiveWriter();
    kernel.machine().transferCounters(counters);
    KernelState.transferNotes(kernel, counters);
    Console console = kernel.machine().console();
    return new Snapshot(
        state.toArray(),
        counters.toArray(),
        kernel.images().entries(),
        kernel.objectTypes().entries(),
        console.typed(),
        console.isClosed());
  }

  /**
   * Puts a kernel into the saved state. Threads, processes and objects that were fetched from it
   * before are stale afterwards. Input that was typed after the save stays typed.
   */
  public void restoreInto(Kernel kernel) {
    kernel.images().replaceWith(images);
    kernel.objectTypes().replaceWith(types);
    Console console = kernel.machine().console();
    if (console.length() <= input.length) {
      console.type(Arrays.copyOfRange(input, console.length(), input.length));
      console.setClosed(inputClosed);
    }
    // The clock comes first, because the state holds alarms as distances from it.
    ArchiveReader notes = new ArchiveReader(counters);
    kernel.machine().transferCounters(notes);
    KernelState.transferState(kernel, new ArchiveReader(state));
    KernelState.transferNotes(kernel, notes);
  }

  /**
   * Returns what decides what the programs can do, and nothing of when they will: not who runs
   * where, nor the timers. Two kernels with equal ints here allow the same executions.
   */
  public static int[] programState(Kernel kernel) {
    ArchiveWriter archive = new ArchiveWriter();
    KernelState.transferPrograms(kernel, archive);
    return archive.toArray();
  }
}
