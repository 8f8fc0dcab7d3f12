package weft.checker.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import weft.checker.Flaw;
import weft.checker.Property;
import weft.checker.Subject;
import weft.checker.analysis.Code;
import weft.checker.observe.Idleness;
import weft.checker.observe.Kinds;
import weft.checker.store.State;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.state.PartKind;
import weft.kernel.syscall.ThreadCalls;

/** A program as a first state and the transitions out of each state. One search uses one model. */
public final class Model {
  private final Machinery machinery;
  private final StepRunner runner;
  private final StepCache cache;
  private final Successors successors;
  private final Symmetry symmetry;
  private final State start = new State();
  private final State first;
  private final List<Step> opening;
  private final int[] openingShuffle;

  /**
   * Builds the model.
   *
   * @param watched the addresses whose final values are asked for
   * @param meter hears of the work, and may throw {@link Stop}
   * @throws Restart if the very first steps break a guess
   */
  public Model(
      Origin origin,
      Set<Property> asked,
      Reductions.Extent extent,
      int[] watched,
      Knowledge knowledge,
      Meter meter) {
    Guesses guesses = knowledge.guesses();
    Subject subject = origin.subject();
    guesses.beginSearch();
    for (int address : watched) {
      // The end of the program reads them, and can come between any two steps.
      guesses.assumeContended(Columns.word(1, address));
      guesses.noteNeeded(address);
      knowledge.chances().touches().noteWatched(address, 0);
    }
    Reductions reductions =
        Reductions.choose(origin.code(), subject.image().settings(), asked, extent, guesses);
    machinery = new Machinery(origin, reductions, knowledge);
    saveStart();
    runner = new StepRunner(machinery, meter);

    symmetry = new Symmetry(machinery);
    first = start.copy();
    opening = new Successors(machinery, new StepCache(runner)).settle(first);
    chooseSymmetry();
    openingShuffle = symmetry.shuffle(symmetry.normalize(first));
    // Steps note the columns that they change when they are first executed, so the cache starts
    // anew.
    machinery.columns.forgetChanges();
    cache = new StepCache(runner);
    successors = new Successors(machinery, cache);
  }

  private void saveStart() {
    Workbench bench = machinery.bench;
    UserThread onlyRunner =
        machinery.reductions.oneCore() ? bench.kernel().director().uninterruptible() : null;
    bench.findColumns(true);
    for (int column = 0; column < machinery.columns.count(); column++) {
      UserThread thread =
          machinery.columns.kind(column) == PartKind.THREAD
              ? bench.kernel().threads().peek(machinery.columns.index(column))
              : null;
      Ghost ghost = Ghost.NONE;
      if (thread != null) {
        ghost = Ghost.of(Kinds.of(thread.name())).withOnlyCore(thread.equals(onlyRunner));
        noteMarkersOfLead(thread);
      }
      start.set(column, bench.save(column, ghost));
    }
  }

  private void noteMarkersOfLead(UserThread thread) {
    if (thread.wanted().size() > 0) {
      machinery.sightings.passed(Detail.Marker.WANT);
    }
    if (thread.inside().size() > 0) {
      machinery.sightings.passed(Detail.Marker.ENTER);
    }
  }

  /** Sorting costs time, so it is kept to the threads that look alike at the start. */
  private void chooseSymmetry() {
    if (!machinery.reductions.forgetsDead() || machinery.reductions.addedCalls()) {
      return;
    }
    if (machinery.code.makes(ThreadCalls.THREAD_CREATE, ThreadCalls.SPAWN)) {
      symmetry.sortAll();
      return;
    }
    List<int[]> groups = new ArrayList<>();
    BitSet grouped = new BitSet();
    for (int slot = 0; slot < slots(); slot = grouped.nextClearBit(slot + 1)) {
      IntList group = new IntList();
      for (int other = slot; other < slots(); other = grouped.nextClearBit(other + 1)) {
        if (threadAt(start, slot) == threadAt(start, other)
            || threadAt(first, slot) == threadAt(first, other)) {
          group.add(other);
          grouped.set(other);
        }
      }
      if (group.size() > 1) {
        groups.add(group.toArray());
      }
    }
    symmetry.sortWithin(groups);
  }

  /** Returns the state before any step, with each thread in its real slot. */
  public State start() {
    return start.copy();
  }

  /** Returns the steps that lead from {@link #start} to {@link #first}, but for a shuffle. */
  public List<Step> opening() {
    return opening;
  }

  public int[] openingShuffle() {
    return openingShuffle;
  }

  /** Returns the first state of the search. */
  public State first() {
    return first.copy();
  }

  /** Returns whether the search skips some order of steps that other threads could see. */
  public boolean hasMergedShared() {
    return successors.hasMergedShared()
        || opening.stream().anyMatch(step -> step.merge() != Step.Merge.PRIVATE);
  }

  /** Returns the columns in which the states so far differ from the first. The list grows. */
  public IntList changingColumns() {
    return machinery.columns.changing();
  }

  public Successors successors() {
    return successors;
  }

  public Symmetry symmetry() {
    return symmetry;
  }

  public Reductions reductions() {
    return machinery.reductions;
  }

  /** Returns whether there are variables whose values a search could forget. */
  public boolean hasTallies() {
    return !machinery.findTallies().isEmpty();
  }

  /** Returns whether the program makes some data races errors. */
  public boolean racesAreErrors() {
    return machinery.code.program().racesAreErrors();
  }

  public Set<Assumption> assumptions() {
    return runner.assumptions();
  }

  /** Returns how many thread slots any state so far has used. */
  public boolean sendsSignals() {
    return machinery.code.sendsSignals();
  }

  public int slots() {
    return machinery.columns.threads().length;
  }

  /** Returns the number of the thread state in a slot; 0 if the slot is empty. */
  public int threadAt(State state, int slot) {
    return state.get(machinery.columns.threads()[slot]);
  }

  public ThreadView view(int thread) {
    return machinery.threads.view(thread);
  }

  /** Returns whether the thread in this slot is not blocked, but would be if it tried its call. */
  public boolean isParked(State state, int slot) {
    int thread = threadAt(state, slot);
    return reductions().parks()
        && !view(thread).blocked()
        && cache.steps(state, slot, Move.Kind.STEP, thread).length == 0;
  }

  /** Returns the ways in which the thread in another slot can repeat a step, to the instruction. */
  public Step[] repeat(Step step, State state, int slot) {
    return runner.run(state, slot, step.kind(), step.instructions());
  }

  /** Returns a process as it is in this state. It is valid until the model is next used. */
  public UserProcess process(State state, int pid) {
    machinery.bench.load(state);
    return machinery.bench.process(pid);
  }

  /** Returns a number that is the same for states in which a process has the same heap blocks. */
  public int layoutOf(State state, int pid) {
    return state.get(machinery.columns.ofPart(PartKind.PROCESS, pid - 1));
  }

  /** Returns the code of the program that is launched. */
  public Code code() {
    return machinery.code;
  }

  /** Returns whether an update of a variable whose value is forgotten could be lost unseen. */
  public boolean mayMissLostUpdates() {
    return reductions().seeksLostUpdates() && !machinery.tallies.isEmpty();
  }

  /**
   * Hears that an update of this word races with a store, and starts over if that needs its value.
   */
  public void noteRacingUpdate(int address) {
    if (machinery.tallies.contains(address)) {
      throw machinery.guesses.keepValueOf(address);
    }
  }

  /**
   * Returns which flaw it is that the threads in these slots are blocked for good.
   *
   * @param quits whether main has napped, and is about to end the program
   * @param knowsAll whether the search has seen every execution
   */
  public Flaw judgeStuck(State state, IntList slots, boolean quits, boolean knowsAll) {
    machinery.bench.load(state);
    Kernel kernel = machinery.bench.kernel();
    Map<Boolean, List<UserThread>> isStuck =
        kernel.threads().peekAll().stream()
            .collect(Collectors.partitioningBy(thread -> slots.contains(thread.slot())));
    Idleness idleness =
        new Idleness(
            kernel,
            machinery.sightings.dealings(),
            thread -> view(threadAt(state, thread.slot())).kind(),
            machinery.programs::code);
    boolean idle =
        idleness.areIdle(
            isStuck.getOrDefault(true, List.of()),
            isStuck.getOrDefault(false, List.of()),
            knowsAll);
    return !idle ? Flaw.DEADLOCK : quits ? Flaw.IDLE : Flaw.IDLE_FOR_EVER;
  }
}
