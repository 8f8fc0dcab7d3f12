package weft.checker.decide;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import weft.checker.model.Step;
import weft.checker.search.Graph;
import weft.checker.search.Label;
import weft.checker.search.Witness;
import weft.cpu.state.IntList;

/**
 * Finds a loop of steps that do no {@linkplain Step#WORKS work}. Unlike an endless spin it need not
 * be a trap: another thread could end it, but meanwhile it burns a core.
 */
public final class BusyWaits implements Digraph, Components.Visitor {
  private final Graph graph;
  private int nearest = Integer.MAX_VALUE;

  private BusyWaits(Graph graph) {
    this.graph = graph;
  }

  /** Returns the way to the nearest such loop of a whole graph, and the shortest way round it. */
  public static Optional<Witness> nearest(Graph graph) {
    BusyWaits search = new BusyWaits(graph);
    Components.find(graph, search, search);
    return search.nearest == Integer.MAX_VALUE
        ? Optional.empty()
        : Optional.of(new Witness(graph.pathTo(search.nearest), search.shortestLoop(), new int[0]));
  }

  @Override
  public int nodes() {
    return graph.expanded();
  }

  @Override
  public boolean has(int node) {
    return true;
  }

  @Override
  public int stateOf(int node) {
    return node;
  }

  @Override
  public int follow(int node, int edge) {
    Label label = graph.label(edge);
    return label.isLeftOut() || label.has(Step.WORKS) ? -1 : graph.expandedTarget(edge);
  }

  @Override
  public void visit(Components components, int[] nodes, int from, int to) {
    for (int index = from; index < to; index++) {
      int state = nodes[index];
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (components.together(state, follow(state, edge))) {
          nearest = Math.min(nearest, state);
        }
      }
    }
  }

  private IntList shortestLoop() {
    record Arrival(int from, int edge) {}
    Map<Integer, Arrival> arrivals = new HashMap<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(nearest));
    while (!arrivals.containsKey(nearest)) {
      int state = open.remove();
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        int next = follow(state, edge);
        if (next >= 0 && arrivals.putIfAbsent(next, new Arrival(state, edge)) == null) {
          open.add(next);
        }
      }
    }
    IntList loop = new IntList();
    int state = nearest;
    do {
      Arrival arrival = Objects.requireNonNull(arrivals.get(state));
      loop.insert(0, arrival.edge());
      state = arrival.from();
    } while (state != nearest);
    return loop;
  }
}
