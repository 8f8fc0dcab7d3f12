package weft.checker.decide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import weft.checker.Flaw;
import weft.checker.Property;
import weft.checker.decide.WaiterView.Filter;
import weft.checker.model.Stop;
import weft.checker.model.ThreadView;
import weft.checker.search.Budget;
import weft.checker.search.Graph;
import weft.checker.search.Label;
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
  /**
   * To find a short story, loops are tried from a few nodes of a few components, unless they are
   * large.
   */
  private static final int COMPONENTS_TRIED = 6;

  private static final int STARTS_TRIED = 4;
  private static final int LARGE_COMPONENT = 2000;

  private final Graph graph;
  private final Budget budget;
  private final ThreadsAt threads;
  private final Map<Flaw, Witness> witnesses = new EnumMap<>(Flaw.class);
  private final Map<Flaw, Long> lengths = new EnumMap<>(Flaw.class);

  /**
   * For each slot, the states from which its thread can wait for ever without leaving a component.
   */
  private final BitSet[] starving;

  private int bound;
  private boolean boundOmitsSpurious;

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
          mayLackProgress &= findFairWait(Flaw.STARVATION, orbit, region, Filter.ALL);
        }
        if (mayLackProgress) {
          findFairWait(Flaw.NO_PROGRESS, orbit, region, Filter.NO_ENTRIES);
        }
        if (asked.contains(Property.BOUNDED_WAITING)) {
          findBound(orbit, region);
        }
        budget.checkTime();
      }
    }
  }

  public Map<Flaw, Witness> witnesses() {
    return witnesses;
  }

  /** Returns the most times that a waiter is overtaken, if bounded waiting holds. */
  public int bound() {
    return bound;
  }

  /** Returns whether each spurious wake-up can add overtakes, which the bound leaves out. */
  public boolean boundOmitsSpurious() {
    return boundOmitsSpurious;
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

  private boolean findFairWait(Flaw flaw, int[] orbit, int region, Filter filter) {
    boolean found =
        findFairWait(flaw, new WaiterView(graph, threads, orbit, region, filter, false), false);
    if (graph.model().reductions().oneCore()) {
      found |=
          findFairWait(flaw, new WaiterView(graph, threads, orbit, region, filter, true), true);
    }
    return found;
  }

  private boolean findFairWait(Flaw flaw, WaiterView view, boolean masked) {
    List<int[]> fair = new ArrayList<>();
    IntList sizes = new IntList();
    Components all =
        Components.find(
            graph,
            view,
            (components, nodes, from, to) -> {
              if (to - from > 1 || mayStayAt(view, nodes[from])) {
                int[] members = Arrays.copyOfRange(nodes, from, to);
                if (new Fairness(graph, view, components, threads, masked).isFair(members)) {
                  fair.add(Arrays.copyOf(members, Math.min(members.length, STARTS_TRIED)));
                  sizes.add(members.length);
                }
              }
            });
    for (int[] nodes : flaw == Flaw.STARVATION ? fair : List.<int[]>of()) {
      starving[view.slotOf(nodes[0])].set(view.stateOf(nodes[0]));
    }
    // The smallest components have the fewest threads still moving, and so the simplest loops.
    Comparator<Integer> simplest =
        Comparator.<Integer>comparingInt(sizes::get).thenComparingInt(index -> fair.get(index)[0]);
    Fairness fairness = new Fairness(graph, view, all, threads, masked);
    for (int index :
        IntStream.range(0, fair.size()).boxed().sorted(simplest).limit(COMPONENTS_TRIED).toList()) {
      for (int node : fair.get(index)) {
        offer(flaw, view, node, fairness.loopFrom(node, new IntList()));
        if (sizes.get(index) > LARGE_COMPONENT) {
          return true;
        }
      }
    }
    return !fair.isEmpty();
  }

  /** A quick test for a component of one node: it needs an edge to itself, or no move at all. */
  private boolean mayStayAt(WaiterView view, int node) {
    int state = view.stateOf(node);
    boolean mustMove = false;
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      if (graph.target(edge) == state) {
        return true;
      }
      mustMove |= !graph.label(edge).isLeftOut();
    }
    return !mustMove;
  }

  /** Spurious wake-ups count towards a bound, unless there would be none only because of them. */
  private void findBound(int[] orbit, int region) {
    if (graph.labels().stream().anyMatch(Label::isSpurious)) {
      int before = bound;
      if (countOvertakes(
          new WaiterView(graph, threads, orbit, region, Filter.COUNTING_SPURIOUS, false), false)) {
        return;
      }
      bound = before;
      boundOmitsSpurious = true;
    }
    countOvertakes(new WaiterView(graph, threads, orbit, region, Filter.COUNTING, false), true);
  }

  /** Raises the bound to what this view needs. Returns false if none is enough. */
  private boolean countOvertakes(WaiterView view, boolean needsWitness) {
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
    if (first >= 0 && needsWitness && !witnesses.containsKey(Flaw.UNBOUNDED_WAIT)) {
      Fairness fairness = new Fairness(graph, view, all, threads, false);
      IntList overtaking = fairness.walkThrough(first, view::isOvertake);
      offer(Flaw.UNBOUNDED_WAIT, view, first, fairness.loopFrom(first, overtaking));
    }
    return first < 0;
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

  /** Keeps a witness if its story will be the shortest so far. */
  private void offer(Flaw flaw, WaiterView view, int node, IntList loop) {
    int state = view.stateOf(node);
    Witness witness = new Witness(graph.pathTo(state), loop, new int[] {view.slotOf(node)});
    long length = witness.path().size() + loop.size() * rounds(state, loop);
    if (length < lengths.getOrDefault(flaw, Long.MAX_VALUE)) {
      lengths.put(flaw, length);
      witnesses.put(flaw, witness);
    }
  }

  /**
   * Returns about how often a loop must be taken for like threads to get back to their own places.
   */
  private long rounds(int state, IntList loop) {
    int most = 1;
    for (int first = 0; first < starving.length; first++) {
      int slot = first;
      int rounds = 0;
      do {
        for (int index = 0; index < loop.size(); index++) {
          slot = graph.label(loop.get(index)).follow(slot);
        }
        rounds++;
      } while (threads.thread(state, slot) != threads.thread(state, first));
      most = Math.max(most, rounds);
    }
    return most;
  }
}
