package weft.checker.decide;

import org.jspecify.annotations.Nullable;
import weft.checker.model.Model;
import weft.checker.model.Step;
import weft.checker.model.ThreadView;
import weft.checker.search.Graph;
import weft.checker.store.State;

/** Says what each thread is doing in each state of the graph. */
final class ThreadsAt {
  private final Graph graph;
  private final Model model;
  private final boolean hasNaps;
  private final State scratch = new State();
  private int scratchNumber = -1;

  /** After {@link #unpackAll}: for each slot, its thread in every state. */
  private int @Nullable [][] unpacked;

  ThreadsAt(Graph graph) {
    this.graph = graph;
    this.model = graph.model();
    hasNaps = graph.labels().stream().anyMatch(label -> label.has(Step.ENDS_NAP));
  }

  /** Trades memory for speed, for a caller that will look at the states in no order. */
  void unpackAll() {
    int[][] table = new int[model.slots()][graph.expanded()];
    for (int state = 0; state < graph.expanded(); state++) {
      for (int slot = 0; slot < table.length; slot++) {
        table[slot][state] = thread(state, slot);
      }
    }
    unpacked = table;
  }

  int thread(int state, int slot) {
    if (unpacked != null) {
      return unpacked[slot][state];
    }
    if (state != scratchNumber) {
      graph.read(state, scratch);
      scratchNumber = state;
    }
    return model.threadAt(scratch, slot);
  }

  ThreadView view(int state, int slot) {
    return model.view(thread(state, slot));
  }

  /**
   * Returns whether this is a main thread that has napped, and is taken never to go on and quit.
   */
  boolean quits(int state, int slot) {
    for (int edge = graph.firstEdge(state); hasNaps && edge < graph.endEdge(state); edge++) {
      if (graph.label(edge).step().slot() == slot && graph.label(edge).has(Step.ENDS_NAP)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a slot is empty, or its thread needs another to act before it can move. */
  boolean cannotRun(int state, int slot) {
    ThreadView view = view(state, slot);
    if (view.blocked()) {
      return !view.timed();
    }
    if (quits(state, slot)) {
      return true;
    }
    if (!model.reductions().parks()) {
      return false;
    }
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      if (graph.label(edge).step().slot() == slot && graph.label(edge).runsThread()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the slot of the thread that has the only core with interrupts off, or -1. */
  int ownerOfOnlyCore(int state) {
    for (int slot = 0; model.reductions().oneCore() && slot < model.slots(); slot++) {
      if (view(state, slot).ghost().hasOnlyCore()) {
        return slot;
      }
    }
    return -1;
  }
}
