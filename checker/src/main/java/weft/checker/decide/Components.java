package weft.checker.decide;

import java.util.Arrays;
import weft.checker.search.Graph;

/**
 * Splits a graph into strongly connected components: the largest sets of nodes that can all reach
 * each other. An execution that goes on for ever stays within one of them in the end.
 *
 * <p>This is Tarjan's algorithm, with its own stack because paths can be millions of states long.
 */
final class Components {
  /** Hears of each component, after all the components that it can reach. */
  interface Visitor {
    /** The nodes are {@code nodes[from]} up to but without {@code nodes[to]}. */
    void visit(Components components, int[] nodes, int from, int to);
  }

  private static final int UNSEEN = 0;

  private final Graph graph;
  private final Digraph view;

  /**
   * While a node is open, the lowest stack position (from 1) it reaches; then minus its component.
   */
  private final int[] mark;

  private int[] open = new int[64];
  private int openCount;

  /** Three ints for each node on the present path: the node, its next edge, its stack position. */
  private int[] path = new int[192];

  private int depth;
  private int count;

  private Components(Graph graph, Digraph view) {
    this.graph = graph;
    this.view = view;
    this.mark = new int[view.nodes()];
  }

  static Components find(Graph graph, Digraph view, Visitor visitor) {
    Components components = new Components(graph, view);
    for (int node = 0; node < view.nodes(); node++) {
      if (components.mark[node] == UNSEEN && view.has(node)) {
        components.push(node);
        while (components.depth > 0) {
          components.advance(visitor);
        }
      }
    }
    return components;
  }

  /** Returns the number, from 1, of the component of a node that has been visited. */
  int of(int node) {
    return -mark[node];
  }

  /** Returns whether the second is a node, and in the same component as the first. */
  boolean together(int node, int other) {
    return other >= 0 && mark[other] == mark[node];
  }

  private void push(int node) {
    if (openCount == open.length) {
      open = Arrays.copyOf(open, 2 * openCount);
    }
    if (depth == path.length) {
      path = Arrays.copyOf(path, 2 * depth);
    }
    open[openCount++] = node;
    mark[node] = openCount;
    path[depth] = node;
    path[depth + 1] = graph.firstEdge(view.stateOf(node));
    path[depth + 2] = openCount;
    depth += 3;
  }

  private void advance(Visitor visitor) {
    int node = path[depth - 3];
    int end = graph.endEdge(view.stateOf(node));
    for (int edge = path[depth - 2]; edge < end; edge++) {
      int next = view.follow(node, edge);
      if (next >= 0 && mark[next] == UNSEEN) {
        path[depth - 2] = edge; // It is looked at again once that node is done.
        push(next);
        return;
      }
      if (next >= 0 && mark[next] > 0 && mark[next] < mark[node]) {
        mark[node] = mark[next];
      }
    }
    int position = path[depth - 1];
    depth -= 3;
    if (mark[node] == position) {
      count++;
      for (int index = position - 1; index < openCount; index++) {
        mark[open[index]] = -count;
      }
      visitor.visit(this, open, position - 1, openCount);
      openCount = position - 1;
    }
  }
}
