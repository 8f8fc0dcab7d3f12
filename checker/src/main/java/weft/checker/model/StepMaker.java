package weft.checker.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Code;
import weft.checker.observe.Kinds;
import weft.checker.observe.Sightings;
import weft.checker.store.Interner;
import weft.checker.store.State;
import weft.cpu.state.IntList;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.state.PartKind;
import weft.kernel.sync.Sleepers;
import weft.kernel.syscall.WaitingCalls;
import weft.runtime.syscall.SignalCalls;

/** Turns what an execution did to the kernel into a {@link Step}. */
final class StepMaker {
  private final Workbench bench;
  private final Columns columns;
  private final SavedThreads threads;
  private final Reductions reductions;
  private final Observer seen;
  private final Sightings sightings;
  private final Interner signatures = new Interner();
  private final Code code;
  private final boolean pauses;
  private int regionBase;
  private int pid;

  StepMaker(Machinery machinery, Observer seen) {
    this.bench = machinery.bench;
    this.columns = machinery.columns;
    this.threads = machinery.threads;
    this.reductions = machinery.reductions;
    this.seen = seen;
    this.code = machinery.code;
    this.pauses =
        machinery.code.makes(SignalCalls.PAUSE) && !machinery.code.makes(WaitingCalls.WAKEUP);
    this.sightings = machinery.sightings;
  }

  /** Starts watching a step of this thread. */
  void begin(UserThread thread, String kind) {
    seen.beginStep(thread, kind);
    seen.touched(PartKind.THREAD, thread.slot());
    regionBase = ThreadView.regionKey(thread, 0);
    pid = thread.pid();
  }

  /** Throws away what the execution did. */
  void discard() {
    for (int column : affected(false).toArray()) {
      bench.spoil(column);
    }
  }

  private IntList affected(boolean bypassedMmu) {
    if (!seen.usedEverything) {
      return seen.used;
    }
    bench.findColumns(bypassedMmu);
    IntList all = new IntList();
    for (int column = 0; column < columns.count(); column++) {
      all.add(column);
    }
    return all;
  }

  /** Returns the step, or null if it amounts to the thread being unable to move. */
  @Nullable Step finish(
      State from,
      int slot,
      Move.Kind kind,
      int executed,
      Step.Merge merge,
      Ghost ghost,
      boolean bypassedMmu) {
    IntList changes = new IntList();
    IntList stirred = new IntList();
    IntList born = new IntList();
    int flags = seen.finalFlags();
    boolean parked = (flags & Step.MISUSES) == 0 && park(slot);
    if ((flags & Step.ENDS_PATH) != 0) {
      discard();
    } else {
      for (int column : affected(bypassedMmu).toArray()) {
        int before = from.get(column);
        boolean isThread = columns.kind(column) == PartKind.THREAD;
        boolean isOther = isThread && columns.index(column) != slot;
        int after =
            bench.save(
                column,
                !isOther
                    ? ghost
                    : before == 0
                        ? ghostOfNewborn(
                            columns.index(column), ghost, from.get(columns.threads()[slot]))
                        : threads.view(before).ghost());
        if (after != before) {
          columns.noteChange(column);
          changes.add(column);
          changes.add(after);
          flags |= isThread && (before == 0 || after == 0) ? Step.WORKS : 0;
          flags |=
              columns.kind(column) == PartKind.OBJECT && !onlySleeps(column)
                  ? Step.SYNCHRONIZES
                  : 0;
          if (isOther && after != 0 && !threads.view(after).blocked()) {
            stirred.add(columns.index(column));
          }
          if (isOther && before == 0) {
            born.addSorted(columns.index(column));
          }
        }
      }
      if (changes.isEmpty() && (parked || kind != Move.Kind.STEP)) {
        return null;
      }
    }
    int region = seen.enteredHandle == 0 ? Step.NO_REGION : regionBase + seen.enteredHandle;
    // Births from different states of the creator are told apart, since they get different names.
    int creator = born.isEmpty() ? 0 : from.get(columns.threads()[slot]);
    int[] signature = Arrays.copyOf(born.toArray(), born.size() + 5);
    System.arraycopy(
        new int[] {slot, kind.ordinal(), region, seen.enteredGroup, creator},
        0,
        signature,
        born.size(),
        5);
    return new Step(
        slot,
        kind,
        executed,
        List.copyOf(seen.answers),
        changes.toArray(),
        stirred.toArray(),
        born.toArray(),
        creator,
        flags,
        merge,
        region,
        seen.enteredGroup,
        signatures.intern(signature));
  }

  /** A sleep that a signal could end goes through a queue, but is no more than any other sleep. */
  private boolean onlySleeps(int column) {
    return pauses && bench.kernel().objects().peek(columns.index(column)) instanceof Sleepers;
  }

  /** A restored thread has no name, so a fork's child takes its kind from its parent's ghost. */
  private Ghost ghostOfNewborn(int slot, Ghost creator, int creatorState) {
    UserThread thread = bench.kernel().threads().peek(slot);
    if (thread == null) {
      return Ghost.NONE;
    }
    String kind = thread.pid() == pid ? Kinds.of(thread.name()) : Kinds.inChild(creator.kind());
    sightings.born(thread, kind, creatorState);
    return Ghost.of(kind);
  }

  /**
   * Takes a thread that blocked only to retry back out of its queue. Whether such a thread has
   * already tried and failed makes no difference to anyone, so it need not be a part of the state.
   */
  private boolean park(int slot) {
    UserThread thread = bench.kernel().threads().peek(slot);
    if (!reductions.parks() || thread == null || !thread.isRetrying()) {
      return false;
    }
    if (code.noticesBlocking(thread.patience())) {
      return false; // Only a thread that is in the queue can time out or be interrupted there.
    }
    bench.kernel().objects().get(thread.waitingOn()).withdraw(thread);
    return true;
  }
}
