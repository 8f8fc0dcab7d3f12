package weft.checker.decide;

/** A view of the search's graph: some of its edges, between nodes that each stand for a state. */
interface Digraph {
  int nodes();

  /** Returns whether the view has this node. */
  boolean has(int node);

  int stateOf(int node);

  /** Returns where an edge of the node's state leads, or a negative number if the view lacks it. */
  int follow(int node, int edge);
}
