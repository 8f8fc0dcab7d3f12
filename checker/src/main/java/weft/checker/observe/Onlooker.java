package weft.checker.observe;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Code;
import weft.checker.analysis.Tallies;
import weft.checker.analysis.ThreadCode;
import weft.checker.analysis.Updates;
import weft.checker.explain.Accessed;
import weft.checker.model.Access;
import weft.cpu.memory.Layout;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Mark;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Condition;
import weft.kernel.sync.KernelObject;
import weft.kernel.syscall.SystemCall;
import weft.runtime.syscall.SignalCalls;
import weft.runtime.unix.Signals;

/**
 * Watches one job on a real machine, as a search watches its steps. Listen with it at {@link
 * Level#INSTRUCTION}, or at {@link Level#KERNEL} if updates and falls do not matter.
 */
public final class Onlooker implements Consumer<Event> {
  /**
   * A lost update.
   *
   * @param loaded the value that the thread had read
   * @param declaredVolatile whether the word is declared volatile or atomic
   * @param rival the thread whose store is wiped out
   */
  public record Loss(
      ThreadLabel thread,
      String word,
      String loaded,
      boolean declaredVolatile,
      String rival,
      SourceLine storeLine) {
    /** Says what happened. */
    public String describe() {
      return "an update of "
          + word
          + " is lost: "
          + thread.name()
          + " reads "
          + loaded
          + ", "
          + rival
          + " changes it, and "
          + thread.name()
          + " then stores a value that it worked out from the old one";
    }
  }

  private static final Tallies NO_TALLIES = Tallies.none();

  private final Kernel kernel;
  private final Sightings sightings = new Sightings();
  private final Wakeups wakeups;
  private final IdentityHashMap<Executable, Code> programs = new IdentityHashMap<>();
  private final Map<Integer, List<Updates.Open>> openUpdates = new HashMap<>();
  private final Map<Long, String> lastWriters = new HashMap<>();
  private final Set<Integer> napped = new HashSet<>();
  private final Set<Integer> signalled = new HashSet<>();
  private final Map<Integer, Integer> latestIndex = new HashMap<>();
  private final BitSet reachedFromAbove = new BitSet();

  /** For each kind of thread that was started more than once, where that happened. */
  final Map<String, SourceLine> startedAgain = new TreeMap<>();

  private final Set<String> started = new HashSet<>();

  /** For each condition whose latest signal found nobody waiting, where that signal was. */
  private final Map<Integer, SourceLine> unheardSignals = new HashMap<>();

  /** For each name of an object that fork copies, the processes that gave to their own copy. */
  private final Map<String, Set<Integer>> giversToCopies = new HashMap<>();

  private SourceLine latestCall = SourceLine.UNKNOWN;
  private int latestCaller;
  private @Nullable UserThread newborn;
  private @Nullable Loss firstLoss;
  private @Nullable Loss lossOfLatestStep;

  public Onlooker(Kernel kernel) {
    this.kernel = kernel;
    wakeups = new Wakeups(kernel);
  }

  /** Makes one that need not analyse this program again. */
  public Onlooker(Kernel kernel, Code known) {
    this(kernel);
    programs.put(known.program(), known);
  }

  @Override
  public void accept(Event event) {
    noteBirth();
    wakeups.hear(event);
    UserThread thread = kernel.threads().peek(event.thread().slot());
    Detail detail = event.detail();
    if (thread == null) {
      return;
    }
    if (detail instanceof Detail.Executed) {

      int index = thread.image().executable().indexOf(thread.context().pc());
      if (Objects.equals(latestIndex.put(thread.label().serial(), index), index - 1) && index > 0) {
        reachedFromAbove.set(index);
      }
      followUpdates(thread);
    } else if (detail instanceof Detail.Wrote wrote && !Layout.isStack(wrote.address())) {
      lastWriters.put(Access.word(thread.pid(), wrote.address()), thread.name());
    } else if (detail instanceof Detail.Called called) {
      latestCall = event.line();
      latestCaller = thread.pid();
      noteCall(thread, called.call());
    } else if (detail instanceof Detail.FileRefused refusal) {
      sightings.refused(thread, refusal);
    } else if (detail instanceof Detail.Marked marked) {
      sightings.marked(kernel, thread, kindOf(thread), marked);
    } else if (detail instanceof Detail.Quitting
        && Kinds.isMain(thread.image().executable(), kindOf(thread))) {
      sightings.mainQuits(kernel, thread, hasNapped(thread), codeOf(thread), Onlooker::kindOf);
    } else if (detail instanceof Detail.StateChanged changed && changed.from() == ThreadState.NEW) {
      newborn = thread;
      // The library starts a timer for each alarm, and those are no workers of the program's.
      if (latestCaller != 0
          && !kindOf(thread).startsWith(Kinds.ALARM)
          && !started.add(latestCaller + kindOf(thread))) {
        startedAgain.putIfAbsent(kindOf(thread), latestCall);
      }
    }
  }

  /**
   * A thread is made joinable just after it is made ready, so its birth is noted one event late.
   */
  private void noteBirth() {
    if (newborn != null && kernel.processes().peek(newborn.pid() - 1) != null) {
      sightings.born(newborn, kindOf(newborn), newborn.label().serial());
    }
    newborn = null;
  }

  private void followUpdates(UserThread thread) {
    Code code = codeOf(thread);
    List<Updates.Open> open = openUpdates.getOrDefault(thread.label().serial(), List.of());
    Updates.Open lost = code.updates().lostBy(open, thread.context());
    lossOfLatestStep =
        lost == null
            ? null
            : new Loss(
                thread.label(),
                thread.process().nameOf(lost.address()),
                Accessed.number(
                    thread.process(),
                    lost.address(),
                    lost.value(),
                    Objects.requireNonNull(code.get(lost.load())).opcode().movesPair()),
                code.program().debug().has(lost.load(), Mark.MAY_RACE),
                lastWriters.getOrDefault(
                    Access.word(thread.pid(), lost.address()), "another thread"),
                thread.line());
    firstLoss = firstLoss == null ? lossOfLatestStep : firstLoss;
    openUpdates.put(thread.label().serial(), code.updates().after(open, thread, NO_TALLIES));
  }

  private void noteCall(UserThread thread, SystemCall call) {
    sightings.calling(kernel, thread, kindOf(thread), call);
    if (call.is(SignalCalls.TAKE_SIGNAL) && Signals.of(thread.process()).next(thread, 0) != 0) {
      signalled.add(thread.label().serial());
    }
    if (Nap.after(hasNapped(thread), kernel, thread, kindOf(thread), codeOf(thread), sightings)) {
      napped.add(thread.label().serial());
    } else {
      napped.remove(thread.label().serial());
    }
    KernelObject object =
        Dealings.gives(call)
            ? kernel.objects().peek(Dealings.objectOf(kernel, thread, call))
            : null;
    if (object != null && object.isPrivate()) {
      giversToCopies.computeIfAbsent(object.name(), unused -> new HashSet<>()).add(thread.pid());
    }
    if (object instanceof Condition && object.waiters().isEmpty()) {
      unheardSignals.put(object.index(), latestCall);
    } else if (object != null) {
      unheardSignals.remove(object.index());
    }
  }

  public boolean hasTakenSignal(UserThread thread) {
    return signalled.contains(thread.label().serial());
  }

  /** Returns whether a thread has napped, and is about to end a process. */
  public boolean quits(UserThread thread) {
    return hasNapped(thread) && Nap.isAboutToQuit(kernel, thread, codeOf(thread));
  }

  public static String kindOf(UserThread thread) {
    return Kinds.of(thread.name());
  }

  public Code codeOf(UserThread thread) {
    return codeOf(thread.image().executable());
  }

  public Code codeOf(Executable program) {
    return programs.computeIfAbsent(program, unused -> new Code(program, kernel.systemCalls()));
  }

  public Sightings sightings() {
    return sightings;
  }

  public Wakeups wakeups() {
    return wakeups;
  }

  public boolean hasNapped(UserThread thread) {
    return napped.contains(thread.label().serial());
  }

  public @Nullable Loss firstLoss() {
    return firstLoss;
  }

  /** Returns the update that the latest instruction lost, or null. */
  public @Nullable Loss lossOfLatestStep() {
    return lossOfLatestStep;
  }

  /** Returns where this object was last signalled, if nobody was waiting then. */
  public Optional<SourceLine> unheardSignal(KernelObject object) {
    return Optional.ofNullable(unheardSignals.get(object.index()));
  }

  /**
   * Returns whether another process gave to its own copy of the object that this thread waits on.
   */
  public boolean gaveToCopy(KernelObject object, UserThread waiter) {
    return object.isPrivate()
        && giversToCopies.getOrDefault(object.name(), Set.of()).stream()
            .anyMatch(pid -> pid != waiter.pid());
  }

  /** Returns whether a thread did run on into another's code here. */
  public boolean fellThrough(ThreadCode.FallThrough fall) {
    return reachedFromAbove.get(fall.entry());
  }

  /** Says that it has missed some calls, and so cannot know which signal was the last. */
  public void forgetSignals() {
    unheardSignals.clear();
  }

  /** Returns whether some kind of thread has been started twice. */
  public boolean hasSeenRestart() {
    return !startedAgain.isEmpty();
  }
}
