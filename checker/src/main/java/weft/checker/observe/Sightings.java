package weft.checker.observe;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import weft.checker.Property;
import weft.checker.analysis.Code;
import weft.checker.analysis.RuleSites;
import weft.checker.analysis.ThreadCode;
import weft.cpu.isa.Registers;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.Threads;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;
import weft.kernel.sync.Region;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.rule.Places;

/**
 * What has been seen to happen, in one execution or in all that a search tried. It is told of each
 * instruction just before that runs, and of each entry to a region just after.
 */
public final class Sightings {
  /** The main thread ended its process at this line, while threads of these kinds had work left. */
  record CutOff(SourceLine line, Set<String> kinds, boolean afterNap) {}

  /** A thread entered a region with another group than it had wanted it with. */
  record Mismatch(String region, int wanted, int entered, SourceLine line) {}

  private final BadValues badValues = new BadValues();
  private final Dealings dealings = new Dealings();
  private final Map<Code, BitSet> executed = new HashMap<>();
  private final Set<Detail.Marker> markers = EnumSet.noneOf(Detail.Marker.class);
  final Map<String, Mismatch> mismatches = new TreeMap<>();
  @Nullable CutOff cutOff;

  /** What there is to say about files that could not be opened or written, and where. */
  final Map<String, SourceLine> fileTroubles = new TreeMap<>();

  /** The regions that were entered with a group, and those that two threads then shared. */
  final Map<String, SourceLine> sharable = new TreeMap<>();

  final Set<String> shared = new HashSet<>();

  /** For each kind of thread that entered a region or a place, where one first did. */
  final Map<String, SourceLine> enterers = new TreeMap<>();

  final Set<String> upheld = new HashSet<>();
  private final Set<SourceLine> cameTrue = new HashSet<>();

  /** The kinds of which one was started while an earlier one had not been joined. */
  final Set<String> overlapping = new HashSet<>();

  private final Map<Integer, Set<String>> kindsOfId = new HashMap<>();
  private final Map<String, Set<Integer>> occasions = new HashMap<>();
  private int mostInside;

  /** Whether all threads before the one that was last started had been waited for. */
  private boolean startsAlone;

  boolean anyOverlap;

  /**
   * Whether a search computed for long, or met an overflow that its reductions may have made up.
   */
  public boolean wantsLongSample;

  public BadValues badValues() {
    return badValues;
  }

  public Dealings dealings() {
    return dealings;
  }

  /** Notes that the n-th instruction of a program is about to run. */
  public void executing(Code code, int index) {
    if (index >= 0) {
      executed.computeIfAbsent(code, unused -> new BitSet()).set(index);
    }
  }

  /** Looks at a thread just before it makes a system call. */
  public void calling(Kernel kernel, UserThread thread, String kind, SystemCall call) {
    dealings.note(kernel, thread, kind, call);
    if (call.is(ThreadCalls.SPAWN) || call.is(ThreadCalls.THREAD_CREATE)) {
      startsAlone = thread.process().threads().isSolitary();
    } else if (call.is(ProcessCalls.FORK)) {
      startsAlone =
          kernel.processes().peekAll().stream()
                  .filter(process -> process.job() == thread.process().job())
                  .count()
              == 1;
    } else if (call.is(MarkerCalls.ENTER)) {
      compareGroups(thread);
    } else if (call.is(MarkerCalls.POSSIBLE) && thread.context().registers()[Registers.A0] != 0) {
      cameTrue.add(thread.image().executable().lineAt(thread.position()));
    }
  }

  /** Returns whether a thread has passed the {@code possible} on this line while it was true. */
  public boolean cameTrue(SourceLine line) {
    return cameTrue.contains(line);
  }

  private void compareGroups(UserThread thread) {
    int handle = thread.context().registers()[Registers.A0];
    int group = thread.context().registers()[Registers.A1];
    if (thread.wanted().contains(handle) && thread.wanted().groupFor(handle) != group) {
      String region = thread.image().executable().objects().get(handle - 1).name();
      mismatches.putIfAbsent(
          region, new Mismatch(region, thread.wanted().groupFor(handle), group, thread.line()));
    }
  }

  /** Notes that a thread was passing a marker, or had passed it when the watching began. */
  public void passed(Detail.Marker marker) {
    markers.add(marker);
  }

  boolean wantsInVain() {
    return markers.contains(Detail.Marker.WANT) && !markers.contains(Detail.Marker.ENTER);
  }

  /** Hears that a thread has just passed a marker. */
  public void marked(Kernel kernel, UserThread thread, String kind, Detail.Marked marked) {
    passed(marked.marker());
    if (marked.marker() != Detail.Marker.ENTER) {
      return;
    }
    enterers.computeIfAbsent(kind, unused -> thread.line());
    DeclaredObject region = thread.image().executable().objects().get(marked.handle() - 1);
    if (region.isPlace()) {
      mostInside =
          Math.max(mostInside, Places.around(kernel, thread, marked.handle()).threadsInAll());
    }
    // A place's value is the most threads that its rule allows.
    if (marked.group() != Region.EXCLUSIVE && region.value() != 1) {
      sharable.putIfAbsent(marked.region(), thread.line());
      if (thread.process().handles().get(marked.handle(), Region.class, "region").holders().size()
          > 1) {
        shared.add(marked.region());
      }
    }
  }

  /** Hears that a file was not there, or had no room. */
  public void refused(UserThread thread, Detail.FileRefused refusal) {
    Warnings.describe(refusal, thread.image().disk())
        .ifPresent(message -> fileTroubles.putIfAbsent(message, thread.line()));
  }

  /** Hears that an invariant was found to be true. */
  public void upheld(Detail.Upheld event) {
    upheld.add(event.invariant());
  }

  /**
   * Hears that a thread has just been started.
   *
   * @param occasion tells apart the states that its creator was in
   */
  public void born(UserThread thread, String kind, int occasion) {
    occasions.computeIfAbsent(kind, unused -> new HashSet<>()).add(occasion);
    Threads group = thread.process().threads();
    kindsOfId.forEach(
        (id, kinds) -> {
          if (id != thread.id() && group.isUnjoined(id) && kinds.contains(kind)) {
            overlapping.add(kind);
          }
        });
    if (!thread.isJoinable() && !startsAlone) {
      overlapping.add(kind);
    }
    anyOverlap |= !startsAlone;
    kindsOfId.computeIfAbsent(thread.id(), unused -> new HashSet<>()).add(kind);
  }

  /** Returns whether threads of some kind were started on several occasions, and never together. */
  public boolean mayTakeTurns() {
    return occasions.entrySet().stream()
        .anyMatch(kind -> kind.getValue().size() > 1 && !overlapping.contains(kind.getKey()));
  }

  Set<String> kindsWithId(int id) {
    return kindsOfId.getOrDefault(id, Set.of());
  }

  /** Hears that the main thread is about to end its process. */
  public void mainQuits(
      Kernel kernel,
      UserThread main,
      boolean napped,
      Code code,
      Function<UserThread, String> kinds) {
    if (cutOff != null) {
      return;
    }
    Set<String> unfinished = new TreeSet<>();
    for (UserThread other : Nap.leftBehind(kernel, main)) {
      if (other.waitingOn() != Table.NONE || ThreadCode.hasWorkLeft(code, other.context().pc())) {
        unfinished.add(kinds.apply(other));
      }
    }
    cutOff = unfinished.isEmpty() ? null : new CutOff(main.line(), unfinished, napped);
  }

  /** Returns whether any of these instructions of a program has run. */
  public boolean ranAny(Code code, BitSet instructions) {
    return executed.getOrDefault(code, new BitSet()).intersects(instructions);
  }

  /** Returns whether anything happened that could have violated this property. */
  public boolean exercised(Property property) {
    return switch (property) {
      case ASSERTIONS ->
          !upheld.isEmpty()
              || executed.keySet().stream()
                  .anyMatch(
                      code ->
                          RuleSites.of(code).stream()
                              .anyMatch(
                                  site -> site.isAssertion() && ranAny(code, site.reachedBy())));
      case MUTUAL_EXCLUSION -> markers.contains(Detail.Marker.ENTER);
      case PROGRESS, STARVATION, BOUNDED_WAITING ->
          markers.contains(Detail.Marker.WANT) && markers.contains(Detail.Marker.ENTER);
      case FAULTS, DEADLOCK, ENDLESS_SPIN, DATA_RACE -> true;
    };
  }

  /** Returns the most threads that were in the places of rules from outside at once. */
  public int mostInside() {
    return mostInside;
  }
}
