package weft.checker.search;

import weft.cpu.state.IntList;

/**
 * A violation, as a walk through the graph.
 *
 * @param path the edges from the first state
 * @param loop the edges that can then repeat for ever; often none
 * @param slots the threads that it is about, by their slots in the state that the path leads to
 */
@SuppressWarnings("ArrayRecordComponent")
public record Witness(IntList path, IntList loop, int[] slots) {
  /** Makes the witness of something that is wrong in one state. */
  public static Witness at(Graph graph, int state, int... slots) {
    return new Witness(graph.pathTo(state), new IntList(), slots);
  }

  /** Makes the witness of something that goes wrong along one edge of a state. */
  public static Witness along(Graph graph, int state, int edge) {
    IntList path = graph.pathTo(state);
    path.add(edge);
    return new Witness(path, new IntList(), new int[0]);
  }
}
