package weft.checker.model;

import java.util.List;
import weft.checker.model.Step.Merge;
import weft.checker.store.State;
import weft.kernel.replay.Move;

/**
 * Lists the transitions out of a state. Each is one step of one thread, followed by as many steps
 * as {@link Merging} allows of that thread and of the threads that it woke.
 */
public final class Successors {
  /** Receives each transition. Both arguments are overwritten by the next. */
  public interface Sink {
    /** The state is meaningless if the transition's flags have {@link Step#ENDS_PATH}. */
    void accept(Transition transition, State next);
  }

  /** A thread that only ever signals would merge for ever, so there is a limit. */
  private static final int MOST_MERGED = 160;

  /** A private loop is followed for so many pauses; after that other threads get their turn. */
  private static final int MOST_PAUSES = 1 << 11;

  private static final Step[] NO_STEPS = {};

  private final Columns columns;
  private final SavedThreads threads;
  private final StepCache cache;
  private final Guesses guesses;
  private final boolean oneCore;
  private final Transition transition = new Transition();
  private final State next = new State();
  private final State branch = new State();
  private int merged;
  private boolean hasMergedShared;
  private boolean hasSeenWaiting;

  Successors(Machinery machinery, StepCache cache) {
    this.columns = machinery.columns;
    this.threads = machinery.threads;
    this.guesses = machinery.guesses;
    this.oneCore = machinery.reductions.oneCore();
    this.cache = cache;
  }

  /** Returns whether any transition has skipped an order of steps that others could see. */
  boolean hasMergedShared() {
    return hasMergedShared;
  }

  /**
   * Returns whether a thread was blocked, or as good as blocked, in any state that was expanded.
   */
  public boolean hasSeenWaiting() {
    return hasSeenWaiting;
  }

  public void expand(State state, Sink sink) {
    int[] threadColumns = columns.threads();
    int onlyRunner = oneCore ? ownerOfOnlyCore(state) : -1;
    boolean someoneParked = false;
    int flags = 0;
    for (int slot = 0; slot < threadColumns.length; slot++) {
      int thread = state.get(threadColumns[slot]);
      ThreadView view = threads.view(thread);
      if (!view.blocked() && (onlyRunner < 0 || onlyRunner == slot)) {
        Step[] steps = cache.steps(state, slot, Move.Kind.STEP, thread);
        someoneParked |= steps.length == 0;
        flags |= takeEach(state, steps, sink);
      }
      hasSeenWaiting |= someoneParked || (thread != 0 && view.blocked());
      if (view.buffered() || view.timed() || view.onCondition()) {
        expandOtherMoves(state, slot, thread, sink);
      }
    }
    if ((flags & Step.COUNTS_RETRIERS) != 0 && someoneParked) {
      throw guesses.drop(Guesses.Guess.RETRIERS_ARE_NOT_COUNTED);
    }
  }

  private void expandOtherMoves(State state, int slot, int thread, Sink sink) {
    ThreadView view = threads.view(thread);
    if (view.buffered()) {
      takeEach(state, cache.steps(state, slot, Move.Kind.DRAIN, thread), sink);
    }
    if (view.timed()) {
      takeEach(state, cache.steps(state, slot, Move.Kind.TIMEOUT, thread), sink);
    }
    if (view.onCondition()) {
      takeEach(state, cache.steps(state, slot, Move.Kind.SPURIOUS, thread), sink);
    }
  }

  private int ownerOfOnlyCore(State state) {
    int[] threadColumns = columns.threads();
    for (int slot = 0; slot < threadColumns.length; slot++) {
      if (threads.view(state.get(threadColumns[slot])).ghost().hasOnlyCore()) {
        return slot;
      }
    }
    return -1;
  }

  private int takeEach(State state, Step[] steps, Sink sink) {
    int flags = 0;
    for (Step step : steps) {
      flags |= step.flags();
      next.copyFrom(state);
      transition.keepFirst(0);
      take(step, next);
      boolean alone = step.stirred().length == 0 && !mayMerge(next, step.slot());
      if (alone || step.has(Step.SHOWS_FLAW)) {
        sink.accept(transition, next);
      } else {
        mergeAndEmit(step, sink);
      }
    }
    return flags;
  }

  private void take(Step step, State state) {
    transition.add(step);
    step.applyTo(state);
  }

  private boolean mayMerge(State state, int slot) {
    return threads.view(state.get(columns.threads()[slot])).mayMerge();
  }

  private void mergeAndEmit(Step first, Sink sink) {
    merged = 0;
    Step[] choices = runOn(next, first.slot(), first.merge() == Merge.AFTER_LEAVE);
    if (choices.length == 0) {
      runStirredOn(next);
      sink.accept(transition, next);
      return;
    }
    // One choice that concerns no other thread is made here and now, in every way.
    int common = transition.size();
    for (Step choice : choices) {
      transition.keepFirst(common);
      branch.copyFrom(next);
      take(choice, branch);
      merged = 0;
      runOn(branch, first.slot(), false);
      runStirredOn(branch);
      sink.accept(transition, branch);
    }
  }

  private void runStirredOn(State state) {
    for (int index = 0; index < transition.size(); index++) {
      for (int slot : transition.get(index).stirred()) {
        runOn(state, slot, false);
      }
    }
  }

  /** Takes a thread's steps while they merge. Returns the steps of a choice that could, or none. */
  private Step[] runOn(State state, int slot, boolean afterLeave) {
    boolean onlyLeaves = afterLeave;
    State marker = null;
    int pauses = 0;
    while (merged < MOST_MERGED && pauses < MOST_PAUSES && mayMerge(state, slot)) {
      Step[] steps = cache.steps(state, slot, Move.Kind.STEP, state.get(columns.threads()[slot]));
      if (!allMerge(steps, onlyLeaves)) {
        break;
      }
      hasMergedShared |= steps.length > 1 || steps[0].merge() != Merge.PRIVATE;
      if (steps.length > 1) {
        return steps;
      }
      onlyLeaves &= steps[0].merge() != Merge.EARLY;
      take(steps[0], state);
      if (!steps[0].has(Step.PAUSED) || steps[0].merge() != Merge.PRIVATE) {
        merged++;
      } else if (marker != null && marker.sameAs(state)) {
        break; // The private loop never ends (Brent's test for a cycle).
      } else if (Integer.bitCount(++pauses) == 1) {
        marker = state.copy();
      }
    }
    return NO_STEPS;
  }

  private static boolean allMerge(Step[] steps, boolean afterLeave) {
    for (Step step : steps) {
      if (step.merge() == Merge.NEVER || (step.merge() == Merge.AFTER_LEAVE && !afterLeave)) {
        return false;
      }
    }
    return steps.length > 0;
  }

  /** Runs every thread of the first state on to a step that others can see; returns what ran. */
  List<Step> settle(State state) {
    transition.keepFirst(0);
    for (int slot = 0; slot < columns.threads().length; slot++) {
      merged = 0;
      runOn(state, slot, false);
    }
    runStirredOn(state);
    return transition.steps();
  }
}
