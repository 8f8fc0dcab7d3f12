package weft.checker.decide;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import weft.checker.model.Step;
import weft.checker.search.Graph;
import weft.checker.store.LongIntMap;
import weft.cpu.state.IntList;

/**
 * Weak fairness within one component of a view: a thread that stays able to run does run, and a
 * store buffer that stays full of something does drain.
 *
 * <p>A component holds a fair execution exactly if each thread, somewhere in it, moves or is unable
 * to. One loop can then visit all those places.
 */
final class Fairness {
  /** A goal for a walk. With edge -1 it asks about the node; else about taking that edge. */
  private interface Goal {
    boolean isMet(int node, int slot, int edge);
  }

  private final Graph graph;
  private final Digraph view;
  private final Components components;
  private final ThreadsAt threads;
  private final boolean maskExcuses;

  /**
   * Looks at the components of one view.
   *
   * @param maskExcuses whether a thread counts as unable to run while another has interrupts off on
   *     the only core. That is right only if they stay off for good: a ready thread gets its turn
   *     in the end if they are merely off from time to time.
   */
  Fairness(
      Graph graph, Digraph view, Components components, ThreadsAt threads, boolean maskExcuses) {
    this.graph = graph;
    this.view = view;
    this.components = components;
    this.threads = threads;
    this.maskExcuses = maskExcuses;
  }

  private boolean runs(int node, int slot, int edge) {
    if (edge >= 0) {
      return graph.label(edge).step().slot() == slot && graph.label(edge).runsThread();
    }
    int state = view.stateOf(node);
    int owner = maskExcuses ? threads.ownerOfOnlyCore(state) : -1;
    return threads.cannotRun(state, slot)
        || (owner >= 0 && owner != slot && !threads.view(state, slot).timed());
  }

  private boolean drains(int node, int slot, int edge) {
    return edge >= 0
        ? graph.label(edge).step().slot() == slot && graph.label(edge).has(Step.DRAINS)
        : !threads.view(view.stateOf(node), slot).buffered();
  }

  /**
   * Returns whether an execution can stay among these nodes for ever, or end there, and be fair.
   */
  boolean isFair(int[] members) {
    Lanes lanes = new Lanes(graph, view, components, members);
    return lanes.neverPassing((node, slot) -> isMetAt(node, slot, this::runs)).isEmpty()
        && lanes.neverPassing((node, slot) -> isMetAt(node, slot, this::drains)).isEmpty();
  }

  private boolean isMetAt(int node, int slot, Goal goal) {
    int state = view.stateOf(node);
    boolean met = goal.isMet(node, slot, -1);
    for (int edge = graph.firstEdge(state); !met && edge < graph.endEdge(state); edge++) {
      met = goal.isMet(node, slot, edge) && components.together(node, view.follow(node, edge));
    }
    return met;
  }

  /**
   * Returns a loop from a node back to it that begins with the given edges, and is fair if the
   * component is. It is empty if fairness asks for no move, as in a deadlock.
   */
  IntList loopFrom(int start, IntList beginning) {
    IntList loop = beginning;
    for (int slot = 0; slot < graph.model().slots(); slot++) {
      extend(start, slot, loop, this::runs, true);
      extend(start, slot, loop, this::drains, true);
    }
    extend(start, 0, loop, (node, slot, edge) -> edge < 0 && node == start, false);
    return loop;
  }

  /** Returns a shortest walk from a node that ends with an edge that passes the test. */
  IntList walkThrough(int start, BiPredicate<Integer, Integer> test) {
    IntList walk = new IntList();
    extend(start, 0, walk, (node, slot, edge) -> edge >= 0 && test.test(node, edge), false);
    return walk;
  }

  /**
   * Lengthens a walk until it meets a goal; if it is about a thread, the one that began in a slot.
   */
  private void extend(int start, int firstSlot, IntList walk, Goal goal, boolean aboutThread) {
    int node = start;
    int slot = firstSlot;
    for (int edge : walk.toArray()) {
      if (aboutThread && (goal.isMet(node, slot, -1) || goal.isMet(node, slot, edge))) {
        return;
      }
      node = view.follow(node, edge);
      slot = aboutThread ? graph.label(edge).follow(slot) : 0;
    }
    for (int edge : shortestWalk(node, slot, goal, aboutThread).toArray()) {
      walk.add(edge);
    }
  }

  /** Searches breadth-first within the component. Returns no edges if the goal cannot be met. */
  private IntList shortestWalk(int start, int startSlot, Goal goal, boolean aboutThread) {
    record Visit(int node, int slot, int edge, @Nullable Visit previous) {
      IntList edges() {
        IntList edges = new IntList();
        for (Visit visit = this; visit.previous != null; visit = visit.previous) {
          edges.insert(0, visit.edge);
        }
        return edges;
      }
    }
    LongIntMap seen = new LongIntMap();
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(start, startSlot, -1, null)));
    while (!pending.isEmpty()) {
      Visit at = pending.remove();
      if (goal.isMet(at.node(), at.slot(), -1)) {
        return at.edges();
      }
      int state = view.stateOf(at.node());
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        int next = view.follow(at.node(), edge);
        if (components.together(start, next)) {
          int slot = aboutThread ? graph.label(edge).follow(at.slot()) : 0;
          if (goal.isMet(at.node(), at.slot(), edge)) {
            return new Visit(next, slot, edge, at).edges();
          }
          if (seen.get(LongIntMap.pair(next, slot)) == LongIntMap.ABSENT) {
            seen.put(LongIntMap.pair(next, slot), 0);
            pending.add(new Visit(next, slot, edge, at));
          }
        }
      }
    }
    return new IntList();
  }
}
