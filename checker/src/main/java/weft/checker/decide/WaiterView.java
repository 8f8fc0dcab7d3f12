package weft.checker.decide;

import java.util.BitSet;
import java.util.Objects;
import weft.checker.Report;
import weft.checker.model.Step;
import weft.checker.model.Stop;
import weft.checker.model.ThreadView;
import weft.checker.search.Graph;
import weft.checker.search.Label;
import weft.kernel.sync.Region;

/**
 * The graph as one waiting thread sees it: the states in which it wants a region, and the edges
 * along which it goes on waiting. A node is a state together with the waiter's slot there.
 */
final class WaiterView implements Digraph {
  /** Which states and edges to keep. */
  enum Filter {
    ALL,
    /** Only the edges on which nobody enters any region. */
    NO_ENTRIES,
    /** Only the states in which overtakes of the waiter count. */
    COUNTING,
    /** Like {@link #COUNTING}, and alone of all with the edges of spurious wake-ups. */
    COUNTING_SPURIOUS
  }

  private final Graph graph;
  private final ThreadsAt threads;
  private final int[] orbit;
  private final int[] placeInOrbit;
  private final int region;
  private final boolean allowsEntries;
  private final boolean allowsSpurious;
  private final BitSet waiting = new BitSet();

  /**
   * Makes the view.
   *
   * @param orbit the slots that the waiter can be shuffled between
   * @param maskedOnly keep only the states in which interrupts are off on the only core
   */
  WaiterView(
      Graph graph, ThreadsAt threads, int[] orbit, int region, Filter filter, boolean maskedOnly) {
    this.graph = graph;
    this.threads = threads;
    this.orbit = orbit;
    this.region = region;
    allowsEntries = filter != Filter.NO_ENTRIES;
    allowsSpurious = filter == Filter.COUNTING_SPURIOUS;
    if ((long) graph.expanded() * orbit.length > Integer.MAX_VALUE - Long.SIZE) {
      throw new Stop(Report.Cut.MEMORY);
    }
    placeInOrbit = new int[graph.model().slots()];
    for (int place = 0; place < orbit.length; place++) {
      placeInOrbit[orbit[place]] = place;
    }
    for (int node = 0; node < nodes(); node++) {
      ThreadView.Want want = threads.view(stateOf(node), slotOf(node)).want(region);
      if (want != null
          && (filter == Filter.ALL || filter == Filter.NO_ENTRIES || want.counting())
          && (!maskedOnly || threads.ownerOfOnlyCore(stateOf(node)) >= 0)) {
        waiting.set(node);
      }
    }
  }

  @Override
  public int nodes() {
    return graph.expanded() * orbit.length;
  }

  @Override
  public boolean has(int node) {
    return waiting.get(node);
  }

  @Override
  public int stateOf(int node) {
    return orbit.length == 1 ? node : node / orbit.length;
  }

  int slotOf(int node) {
    return orbit[orbit.length == 1 ? 0 : node % orbit.length];
  }

  @Override
  public int follow(int node, int edge) {
    int target = graph.expandedTarget(edge);
    Label label = graph.label(edge);
    int slot = slotOf(node);
    int entered = label.step().region();
    if (target < 0
        || (label.isSpurious() ? !allowsSpurious : label.isLeftOut())
        || (entered != Step.NO_REGION
            && (!allowsEntries || (entered == region && label.step().slot() == slot)))) {
      return -1;
    }
    int next = target * orbit.length + placeInOrbit[label.follow(slot)];
    return waiting.get(next) ? next : -1;
  }

  /**
   * Returns whether, along this edge, another thread enters the region in conflict with the waiter.
   */
  boolean isOvertake(int node, int edge) {
    Step step = graph.label(edge).step();
    if (step.region() != region || step.slot() == slotOf(node)) {
      return false;
    }
    ThreadView.Want want =
        Objects.requireNonNull(threads.view(stateOf(node), slotOf(node)).want(region));
    return Region.conflict(want.group(), step.group());
  }
}
