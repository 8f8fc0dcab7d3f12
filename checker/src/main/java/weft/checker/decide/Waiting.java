package weft.checker.decide;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import weft.checker.Property;
import weft.checker.decide.WaiterView.Filter;
import weft.checker.model.ThreadView;
import weft.checker.search.Budget;
import weft.checker.search.Graph;
import weft.checker.search.Witness;
import weft.checker.store.IntVector;
import weft.cpu.state.IntList;

/**
 * Decides progress, starvation and bounded waiting, by looking at the graph through the eyes of
 * each thread that waits for each region.
 *
 * <p>A thread starves if its view has a fair component. Progress fails if that is still so without
 * the edges on which anybody enters. Its bound is the most overtakes on any path through the view,
 * and there is none if a component contains an overtake.
 */
public final class Waiting {
  private final Graph graph;
  private final Budget budget;
  private final ThreadsAt threads;
  private final Map<Property, Witness> witnesses = new EnumMap<>(Property.class);
  private final Map<Property, Integer> nearest = new EnumMap<>(Property.class);

  /**
   * For each slot, the states from which its thread can wait for ever without leaving a component.
   */
  private final BitSet[] starving;

  private int bound;

  public Waiting(Graph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    threads = new ThreadsAt(graph);
    starving = new BitSet[graph.model().slots()];
    Arrays.setAll(starving, slot -> new BitSet());
  }

  /** Decides the properties; throws {@link Stop} at a limit, keeping what it has found. */
  public void decide(Set<Property> asked) {
    threads.unpackAll();
    for (int[] orbit : graph.model().symmetry().orbits()) {
      for (int region : regionsWanted(orbit)) {
        boolean mayLackProgress = asked.contains(Property.PROGRESS);
        if (asked.contains(Property.STARVATION)) {
          mayLackProgress &= findFairWait(Property.STARVATION, orbit, region, Filter.ALL);
        }
        if (mayLackProgress) {
          findFairWait(Property.PROGRESS, orbit, region, Filter.NO_ENTRIES);
        }
        if (asked.contains(Property.BOUNDED_WAITING)) {
          countOvertakes(new WaiterView(graph, threads, orbit, region, Filter.COUNTING, false));
        }
        budget.checkTime();
      }
    }
  }

  public Map<Property, Witness> witnesses() {
    return witnesses;
  }

  /** Returns the most times that a waiter is overtaken, if bounded waiting holds. */
  public int bound() {
    return bound;
  }

  /** Returns who can starve, as far as was found. */
  public Starvers starvers() {
    return new Starvers(graph, starving);
  }

  private Set<Integer> regionsWanted(int[] orbit) {
    BitSet seen = new BitSet();
    for (int slot : orbit) {
      for (int state = 0; state < graph.expanded(); state++) {
        seen.set(threads.thread(state, slot));
      }
    }
    Set<Integer> regions = new TreeSet<>();
    for (int thread = seen.nextSetBit(0); thread >= 0; thread = seen.nextSetBit(thread + 1)) {
      for (ThreadView.Want want : graph.model().view(thread).wants()) {
        regions.add(want.region());
      }
    }
    return regions;
  }

  private boolean findFairWait(Property property, int[] orbit, int region, Filter filter) {
    boolean found =
        findFairWait(property, new WaiterView(graph, threads, orbit, region, filter, false), false);
    if (graph.model().reductions().oneCore()) {
      found |=
          findFairWait(property, new WaiterView(graph, threads, orbit, region, filter, true), true);
    }
    return found;
  }

  private boolean findFairWait(Property property, WaiterView view, boolean masked) {
    IntList fairNodes = new IntList();
    Components all =
        Components.find(
            graph,
            view,
            (components, nodes, from, to) -> {
              if (to - from > 1 || mayStayAt(view, nodes[from])) {
                int[] members = Arrays.copyOfRange(nodes, from, to);
                if (new Fairness(graph, view, components, threads, masked).isFair(members)) {
                  fairNodes.add(members[0]);
                }
              }
            });
    int first = Integer.MAX_VALUE;
    for (int node : fairNodes.toArray()) {
      first = Math.min(first, node);
      if (property == Property.STARVATION) {
        starving[view.slotOf(node)].set(view.stateOf(node));
      }
    }
    if (!fairNodes.isEmpty() && isNearest(property, view.stateOf(first))) {
      IntList loop = new Fairness(graph, view, all, threads, masked).loopFrom(first, new IntList());
      keep(property, view, first, loop);
    }
    return !fairNodes.isEmpty();
  }

  /** A quick test for a component of one node: it needs an edge to itself, or no move at all. */
  private boolean mayStayAt(WaiterView view, int node) {
    int state = view.stateOf(node);
    boolean mustMove = false;
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      if (graph.target(edge) == state) {
        return true;
      }
      mustMove |= !graph.label(edge).isSpurious();
    }
    return !mustMove;
  }

  private void countOvertakes(WaiterView view) {
    // Components are visited after all that they lead to, so those already have their counts.
    IntVector most = new IntVector();
    most.add(0);
    IntList endless = new IntList();
    Components all =
        Components.find(
            graph,
            view,
            (components, nodes, from, to) -> {
              int best = 0;
              int nearestNode = Integer.MAX_VALUE;
              for (int index = from; index < to; index++) {
                best = Math.max(best, mostOvertakes(view, components, most, nodes[index]));
                nearestNode = Math.min(nearestNode, nodes[index]);
              }
              if (best == Integer.MAX_VALUE) {
                endless.add(nearestNode);
              }
              most.add(best == Integer.MAX_VALUE ? 0 : best);
              bound = Math.max(bound, most.get(most.size() - 1));
            });
    int first = Arrays.stream(endless.toArray()).min().orElse(-1);
    if (first >= 0 && isNearest(Property.BOUNDED_WAITING, view.stateOf(first))) {
      Fairness fairness = new Fairness(graph, view, all, threads, false);
      IntList overtaking = fairness.walkThrough(first, view::isOvertake);
      keep(Property.BOUNDED_WAITING, view, first, fairness.loopFrom(first, overtaking));
    }
  }

  /**
   * Returns the most overtakes on a path that starts with an edge of this node; MAX for no limit.
   */
  private int mostOvertakes(WaiterView view, Components components, IntVector most, int node) {
    int state = view.stateOf(node);
    int best = 0;
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      int next = view.follow(node, edge);
      int here = next >= 0 && view.isOvertake(node, edge) ? 1 : 0;
      if (components.together(node, next)) {
        best = here > 0 ? Integer.MAX_VALUE : best;
      } else if (next >= 0) {
        best = Math.max(best, here + most.get(components.of(next)));
      }
    }
    return best;
  }

  private boolean isNearest(Property property, int state) {
    Integer known = nearest.get(property);
    nearest.put(property, known == null ? state : Math.min(known, state));
    return known == null || state < known;
  }

  private void keep(Property property, WaiterView view, int node, IntList loop) {
    witnesses.put(
        property,
        new Witness(graph.pathTo(view.stateOf(node)), loop, new int[] {view.slotOf(node)}));
  }
}
