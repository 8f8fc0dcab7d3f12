package weft.checker.model;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Tallies;
import weft.checker.inspect.AddedCode;
import weft.checker.inspect.SavedFields;
import weft.checker.store.State;
import weft.cpu.state.ArchiveReader;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.state.PartKind;
import weft.kernel.sync.KernelObject;

/**
 * One real kernel that can be put into any state of the search. Only the columns that differ from
 * what it holds are restored, so the cost follows the size of the change.
 *
 * <p>A state leaves out who runs on which core, the ready queue and the timers: the search lets any
 * thread that is not blocked take the next step.
 */
final class Workbench {
  private final Kernel kernel;
  private final Columns columns;
  private final SavedThreads threads;
  private final SavedParts parts;
  private final SavedMemory memory;
  private final boolean addedCalls;
  private final State held = new State();

  /** What the {@link Clock} reads. */
  int time;

  /** The columns for which {@link #held} may not be what the kernel holds. */
  private final BitSet spoiled = new BitSet();

  Workbench(
      Kernel kernel,
      Columns columns,
      SavedThreads threads,
      SavedParts parts,
      Tallies tallies,
      boolean addedCalls) {
    this.addedCalls = addedCalls;
    this.kernel = kernel;
    this.columns = columns;
    this.threads = threads;
    this.parts = parts;
    this.memory = new SavedMemory(kernel, columns, tallies);
  }

  Kernel kernel() {
    return kernel;
  }

  /** Puts the kernel into a state, and returns how many words of its parts had to be restored. */
  int load(State state) {
    int restored = 0;
    kernel.dispatcher().forgetPlaces();
    boolean freshMemory = false;
    for (PartKind kind : PartKind.values()) {
      IntList ofKind = columns.of(kind);
      for (int index = 0; index < ofKind.size(); index++) {
        int column = ofKind.get(index);
        int value = state.get(column);
        if (value != held.get(column) || spoiled.get(column)) {
          int[] ints = kind == PartKind.THREAD ? threads.ints(value) : parts.ints(value);
          restored += ints.length;
          if (addedObject(kind, index) != null) {
            // Its save was tested by restoring into a blank object, and not over an old one.
            kernel.objects().put(index, null);
          }
          kernel.table(kind).transfer(index, new ArchiveReader(ints));
          if (addedCalls && kind == PartKind.THREAD && value != 0) {
            thread(index).setPriority(threads.priority(value));
          }
          freshMemory |=
              kind == PartKind.PROCESS || kernel.table(kind).peek(index) instanceof SharedSegment;
        }
      }
    }
    IntList words = columns.memory();
    for (int index = 0; index < words.size(); index++) {
      int column = words.get(index);
      if (freshMemory || state.get(column) != held.get(column) || spoiled.get(column)) {
        memory.restore(column, state.get(column));
      }
    }
    time = columns.timeIn(state);
    held.copyFrom(state);
    spoiled.clear();
    return restored;
  }

  private @Nullable KernelObject addedObject(@Nullable PartKind kind, int index) {
    KernelObject object =
        addedCalls && kind == PartKind.OBJECT ? kernel.objects().peek(index) : null;
    return object != null && AddedCode.isAdded(object.getClass()) ? object : null;
  }

  /** Returns the thread in this slot, fit to run. */
  UserThread thread(int slot) {
    UserThread thread = Objects.requireNonNull(kernel.threads().peek(slot));
    thread.context().setSpace(process(thread.pid()).space());
    return thread;
  }

  UserProcess process(int pid) {
    return Objects.requireNonNull(kernel.processes().peek(pid - 1));
  }

  /** Returns whether this object existed in the state that was loaded. */
  boolean heldBefore(int object) {
    return held.get(columns.ofPart(PartKind.OBJECT, object)) != 0;
  }

  /** Says that a step may have changed a column, and that it will not be saved. */
  void spoil(int column) {
    spoiled.set(column);
  }

  /** Returns a column's present value. The ghost counts only if the column is a thread. */
  int save(int column, Ghost ghost) {
    PartKind kind = columns.kind(column);
    int index = columns.index(column);
    KernelObject added = addedObject(kind, index);
    if (added != null) {
      SavedFields.requireInState(added, kernel);
    }
    int value;
    if (kind == PartKind.THREAD) {
      value = threads.save(kernel, index, ghost, held.get(column));
    } else if (columns.isClock(column)) {
      value = time;
    } else {
      value = kind == null ? memory.save(column) : parts.save(kernel.table(kind), index);
    }
    held.set(column, value);
    spoiled.set(column, kind == PartKind.THREAD);
    return value;
  }

  /** Makes sure that every part, and with {@code allMemory} every changed word, has a column. */
  void findColumns(boolean allMemory) {
    for (PartKind kind : PartKind.values()) {
      if (kernel.table(kind).extent() > 0) {
        columns.ofPart(kind, kernel.table(kind).extent() - 1);
      }
    }
    if (allMemory) {
      memory.findChanges();
    }
  }
}
