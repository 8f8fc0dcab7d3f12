package weft.checker.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Code;
import weft.checker.analysis.Tallies;
import weft.checker.observe.Sightings;
import weft.cpu.Context;
import weft.cpu.Probe;
import weft.cpu.chance.Choice;
import weft.cpu.memory.Layout;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Schedule;
import weft.kernel.state.Footprint;
import weft.kernel.state.PartKind;

/**
 * Watches one execution of a step: which columns it uses, and what it does that a property cares
 * about. It needs no knowledge of any system call, so one that a student adds is watched as well.
 */
final class Observer implements Probe, Footprint, Consumer<Event> {
  /** The columns used, in order of first use. */
  final IntList used = new IntList();

  /** The kernel objects that the present instruction touched. */
  final IntList objects = new IntList();

  /** The addresses of the variables that the present instruction read, and wrote. */
  final IntList reads = new IntList();

  final IntList writes = new IntList();

  /** The stack addresses that the present instruction touched. */
  final IntList stackWords = new IntList();

  final List<Schedule.Answer> answers = new ArrayList<>();

  /** Whether the step depends on whole tables, and whether it may also have changed any part. */
  boolean surveyed;

  boolean usedEverything;

  /** Whether the present instruction read or moved a clock that runs. */
  boolean usedClock;

  /** Whether a peek is a use, as it is wherever added code may run. */
  boolean peeksCount;

  /** Whether the present instruction wrote text that something may read. */
  boolean keptText;

  /**
   * Whether a supervisor's guest was in charge for all of the step, and whether it returned in it.
   */
  boolean staysInGuest;

  boolean leavesGuest;

  int flags;
  int enteredHandle;
  int enteredGroup;
  boolean leftRegion;

  private final Columns columns;
  private final Tallies tallies;
  private final Code code;

  /** Whether a wait can run out. Then {@link #counters} are the tallies, forgotten or not. */
  private final boolean hasTimedWaits;

  private final Tallies counters;
  private final BitSet isUsed = new BitSet();
  private int pid;
  private @Nullable UserThread stepping;
  private String steppingKind = "";
  private boolean goesOn;
  private final Kernel kernel;
  private final Sightings sightings;

  Observer(Machinery machinery) {
    this.tallies = machinery.tallies;
    this.columns = machinery.columns;
    this.code = machinery.code;
    hasTimedWaits = code.hasTimedWaits();
    counters = hasTimedWaits ? machinery.findTallies() : tallies;
    this.kernel = machinery.bench.kernel();
    this.sightings = machinery.sightings;
  }

  void beginStep(UserThread thread, String kind) {
    steppingKind = kind;
    stepping = thread;
    pid = thread.pid();
    staysInGuest = !thread.crossings().isEmpty();
    leavesGuest = false;
    used.clear();
    isUsed.clear();
    answers.clear();
    surveyed = false;
    usedEverything = false;
    flags = 0;
    enteredHandle = 0;
    enteredGroup = 0;
    leftRegion = false;
    beginInstruction();
  }

  void beginInstruction() {
    usedClock = false;
    peeksCount = false;
    keptText = false;
    goesOn = false;
    objects.clear();
    reads.clear();
    writes.clear();
    stackWords.clear();
  }

  /** Hears that an instruction is done, and whether its thread was in a guest before it. */
  void endInstruction(UserThread thread, boolean wasInGuest) {
    boolean isInGuest = !thread.crossings().isEmpty();
    leavesGuest |= wasInGuest && !isInGuest;
    staysInGuest &= isInGuest;
  }

  /**
   * Returns the step's flags. Whatever a guest does without returning counts as no more than
   * polling.
   */
  int finalFlags() {
    int kept = hasTimedWaits ? flags : flags & ~(Step.AFFECTS_OTHERS | Step.DECIDES);
    return staysInGuest
        ? kept & ~(Step.WORKS | Step.WRITES_TALLY) | Step.READS | Step.BRANCHES
        : kept | (leavesGuest ? Step.WORKS : 0);
  }

  void useClock() {
    usedClock = true;
    use(columns.ofClock());
  }

  private void use(int column) {
    if (!isUsed.get(column)) {
      isUsed.set(column);
      used.add(column);
    }
  }

  @Override
  public void touched(PartKind kind, int index) {
    use(columns.ofPart(kind, index));
    if (kind == PartKind.OBJECT
        && (objects.isEmpty() || objects.get(objects.size() - 1) != index)) {
      objects.add(index);
    }
  }

  @Override
  public void peeked(PartKind kind, int index) {
    if (peeksCount) {
      touched(kind, index);
    }
  }

  @Override
  public void peekedAtAll() {
    if (peeksCount) {
      touchedEverything();
    }
  }

  @Override
  public void surveyed() {
    surveyed = true;
  }

  @Override
  public void touchedEverything() {
    surveyed = true;
    usedEverything = true;
  }

  @Override
  public void countedRetryingWaiters() {
    flags |= Step.COUNTS_RETRIERS;
  }

  @Override
  public boolean keepsText(String path) {
    if (code.noteText(path, true)) {
      throw new Restart();
    }
    keptText |= code.readBack().keeps(path);
    return code.readBack().keeps(path);
  }

  @Override
  public void readText(String path) {
    if (code.noteText(path, false)) {
      throw new Restart();
    }
  }

  @Override
  public void unmapped(int address, int length) {
    for (int offset = 0; offset < length; offset++) {
      access(address + offset, writes);
    }
  }

  @Override
  public void executing(Context context) {}

  @Override
  public void read(Context context, int address, int value, Probe.Access access) {
    flags |= access(address, reads) ? Step.READS : 0;
  }

  @Override
  public void wrote(Context context, int address, int before, int after, Probe.Access access) {
    boolean variable = access(address, writes);
    if (variable && tallies.contains(address)) {
      flags |= Step.WRITES_TALLY;
    } else if (variable && before != after && access != Probe.Access.BUFFERED) {
      flags |=
          code.deadlines()
                  .areKeptIn(Objects.requireNonNull(kernel.processes().peek(pid - 1)), address)
              ? 0
              : Step.WORKS | (counters.contains(address) ? 0 : Step.AFFECTS_OTHERS);
    }
    flags |= access == Probe.Access.DRAINED || access == Probe.Access.FENCED ? Step.DRAINS : 0;
  }

  /** Notes an access, and returns whether it is to a variable, not to a stack or a constant. */
  private boolean access(int address, IntList list) {
    if (Layout.isStack(address)) {
      stackWords.add(address);
      return false;
    }
    if (address < Layout.DATA) {
      return false;
    }
    if (Layout.isHeap(address) || Layout.isShared(address)) {
      // The process knows which blocks and segments exist.
      touched(PartKind.PROCESS, pid - 1);
    }
    use(columns.ofWord(pid, address));
    list.add(address);
    return true;
  }

  @Override
  public void accept(Event event) {
    Detail detail = event.detail();
    if (detail instanceof Detail.Chose chose && chose.choice() == Choice.GO_ON) {
      goesOn = true;
    } else if (detail instanceof Detail.Chose chose) {
      answers.add(new Schedule.Answer(chose.choice(), chose.answer()));
    } else if (detail instanceof Detail.Upheld upheld) {
      sightings.upheld(upheld);
    } else if (detail instanceof Detail.Output || detail instanceof Detail.Delivered) {
      flags |= Step.WORKS | (keptText ? Step.AFFECTS_OTHERS : 0);
    } else if (detail instanceof Detail.FileRefused refusal) {
      sightings.refused(Objects.requireNonNull(stepping), refusal);
    } else if (detail instanceof Detail.Marked marked) {
      sightings.marked(kernel, Objects.requireNonNull(stepping), steppingKind, marked);
      noteMarker(marked);
    } else if (detail instanceof Detail.Failed failed) {
      flags |=
          switch (failed.failure().problem()) {
            case ASSERTION -> Step.FAILS_ASSERTION;
            case BROKEN_REGION -> Step.BREAKS_REGION;
            default -> goesOn ? Step.MISUSES : Step.FAULTS;
          };
    }
  }

  /** A place of a rule from outside only watches: passing it is neither work nor progress. */
  private void noteMarker(Detail.Marked marked) {
    leftRegion |= marked.marker() == Detail.Marker.LEAVE;
    DeclaredObject region =
        Objects.requireNonNull(stepping).image().executable().objects().get(marked.handle() - 1);
    if (marked.marker() == Detail.Marker.WANT || region.isPlace()) {
      return;
    }
    flags |= Step.WORKS | Step.AFFECTS_OTHERS;
    if (marked.marker() == Detail.Marker.ENTER) {
      enteredHandle = marked.handle();
      enteredGroup = marked.group();
    }
  }
}
