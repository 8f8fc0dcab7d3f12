package weft.checker.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import weft.checker.model.Model;
import weft.checker.model.Step;
import weft.checker.model.Symmetry;
import weft.checker.search.Graph;
import weft.checker.store.State;
import weft.cpu.chance.Choice;
import weft.cpu.state.IntList;

/**
 * Walks along edges of the graph and writes down what the real machine must do to follow. The
 * graph's states have their threads sorted, so it keeps track of which real thread is in each slot.
 */
final class Walker {
  private final Graph graph;
  private final Model model;
  private final List<Act> acts = new ArrayList<>();

  /** For each slot of the graph's present state, the slot on the real machine. */
  private int[] realSlot;

  private int state;

  Walker(Graph graph) {
    this.graph = graph;
    this.model = graph.model();
    realSlot = new int[model.slots()];
    Arrays.setAll(realSlot, slot -> slot);
    take(model.start(), model.opening(), model.openingShuffle());
  }

  List<Act> acts() {
    return acts;
  }

  int realSlot(int slot) {
    return realSlot[slot];
  }

  /** Returns the present state with each thread in its real slot. */
  State realState() {
    return model.symmetry().shuffled(graph.state(state), realSlot);
  }

  /**
   * Follows edges. With {@code blockAtOnce}, a thread that cannot move is made to try and block.
   */
  void walk(IntList edges, boolean blockAtOnce) {
    for (int edge : edges.toArray()) {
      State source = graph.state(state);
      take(source, stepsOf(source, edge - graph.firstEdge(state)), graph.label(edge).shuffle());
      state = graph.target(edge);
      if (blockAtOnce) {
        blockParked();
      }
    }
  }

  /** Lets each thread that the search counts as unable to move find that out for itself. */
  void blockParked() {
    State present = graph.state(state);
    for (int slot = 0; slot < realSlot.length; slot++) {
      if (model.isParked(present, slot)) {
        acts.add(Act.blocking(realSlot[slot]));
      }
    }
  }

  private List<Step> stepsOf(State source, int ordinal) {
    List<List<Step>> transitions = new ArrayList<>();
    model.successors().expand(source, (transition, next) -> transitions.add(transition.steps()));
    return transitions.get(ordinal);
  }

  private void take(State source, List<Step> steps, int[] shuffle) {
    State present = source.copy();
    for (Step step : steps) {
      State before = present.copy();
      step.applyTo(present);
      placeNewborn(step, before);
      acts.add(Act.of(withRealAnswers(step, before, present), realSlot[step.slot()]));
    }
    int[] shuffled = new int[realSlot.length];
    for (int slot = 0; slot < realSlot.length; slot++) {
      shuffled[Symmetry.follow(shuffle, slot)] = realSlot[slot];
    }
    realSlot = shuffled;
  }

  /** A new thread takes the lowest free slot, and that is another one on the real machine. */
  private void placeNewborn(Step step, State before) {
    BitSet taken = new BitSet();
    for (int slot = 0; step.born().length > 0 && slot < realSlot.length; slot++) {
      taken.set(slot, model.threadAt(before, slot) != 0);
    }
    for (int born : step.born()) {
      int lowest = born;
      for (int slot = taken.nextClearBit(0);
          slot < realSlot.length;
          slot = taken.nextClearBit(slot + 1)) {
        lowest = realSlot[slot] < realSlot[lowest] ? slot : lowest;
      }
      int real = realSlot[lowest];
      realSlot[lowest] = realSlot[born];
      realSlot[born] = real;
      taken.set(born);
    }
  }

  /** Which waiter a number picks depends on the slots, so such a step is worked out again. */
  private Step withRealAnswers(Step step, State before, State after) {
    if (step.answers().stream().noneMatch(answer -> answer.choice() == Choice.WAITER)) {
      return step;
    }
    State realBefore = model.symmetry().shuffled(before, realSlot);
    State wanted = model.symmetry().shuffled(after, realSlot);
    for (Step candidate : model.repeat(step, realBefore, realSlot[step.slot()])) {
      State reached = realBefore.copy();
      candidate.applyTo(reached);
      if (reached.sameAs(wanted)) {
        return candidate;
      }
    }
    return step;
  }
}
