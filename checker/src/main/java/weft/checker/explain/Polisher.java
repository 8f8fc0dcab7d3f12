package weft.checker.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import weft.checker.model.Origin;

/**
 * Makes a counterexample easier to follow without making it longer: it drops steps that play no
 * part, and reorders the rest so that each thread runs in as few stretches as it can. Every change
 * is tried on the real machine and kept only if the violation is still there.
 */
final class Polisher {
  /** The instructions that all trials together may execute; each counts a boot as 200. */
  private static final long EFFORT = 150_000;

  private final Origin origin;
  private final List<Act> before;
  private final Predicate<Rehearsal> stillShows;
  private final Supplier<Rehearsal> stage;
  private List<Act> acts;
  private long effortLeft = EFFORT;

  private Polisher(
      Origin origin,
      Supplier<Rehearsal> stage,
      List<Act> before,
      List<Act> acts,
      Predicate<Rehearsal> stillShows) {
    this.stage = stage;
    this.before = before;
    this.origin = origin;
    this.acts = acts;
    this.stillShows = stillShows;
  }

  /**
   * Returns the acts polished. They are played after those {@code before}, which stay as they are.
   */
  static List<Act> polish(
      Origin origin,
      Supplier<Rehearsal> stage,
      List<Act> before,
      List<Act> acts,
      boolean mayDrop,
      Predicate<Rehearsal> stillShows) {
    Polisher polisher = new Polisher(origin, stage, before, acts, stillShows);
    if (mayDrop) {
      polisher.dropIdleEnds();
    }
    boolean improved = true;
    while (improved) {
      improved = polisher.joinStretches();
    }
    return polisher.acts;
  }

  /** Drops each thread's last acts for as long as that does no harm. */
  private void dropIdleEnds() {
    BitSet needed = new BitSet();
    for (int index = acts.size() - 1; index >= 0; index--) {
      int slot = acts.get(index).slot();
      if (!needed.get(slot)) {
        List<Act> shorter = new ArrayList<>(acts);
        shorter.remove(index);
        needed.set(slot, !adopt(shorter));
      }
    }
  }

  /** Tries to join each stretch of a thread to its next, by moving one to the other. */
  private boolean joinStretches() {
    boolean improved = false;
    for (int start = 0; start < acts.size() && effortLeft > 0; ) {
      int end = endOfStretch(start);
      int next = end;
      while (next < acts.size() && acts.get(next).slot() != acts.get(start).slot()) {
        next++;
      }
      boolean joined =
          next < acts.size()
              && (adopt(swapped(start, end, next))
                  || adopt(swapped(end, next, endOfStretch(next))));
      improved |= joined;
      start = joined ? start : end;
    }
    return improved;
  }

  private int endOfStretch(int start) {
    int end = start;
    while (end < acts.size() && acts.get(end).slot() == acts.get(start).slot()) {
      end++;
    }
    return end;
  }

  /** Returns the acts with those from {@code from} to {@code middle} moved behind {@code to}. */
  private List<Act> swapped(int from, int middle, int to) {
    List<Act> reordered = new ArrayList<>(acts);
    Collections.rotate(reordered.subList(from, to), to - middle);
    return reordered;
  }

  private boolean adopt(List<Act> candidate) {
    effortLeft -= 200 + origin.lead().length() + 4L * before.size();
    for (Act act : candidate) {
      effortLeft -= act.instructions();
    }
    if (effortLeft <= 0
        || (candidate.size() == acts.size() && switches(candidate) >= switches(acts))) {
      return false;
    }
    Rehearsal trial = stage.get();
    boolean works = trial.play(before) && trial.play(candidate) && stillShows.test(trial);
    acts = works ? candidate : acts;
    return works;
  }

  private static int switches(List<Act> acts) {
    int switches = 0;
    for (int index = 1; index < acts.size(); index++) {
      switches += acts.get(index).slot() == acts.get(index - 1).slot() ? 0 : 1;
    }
    return switches;
  }
}
