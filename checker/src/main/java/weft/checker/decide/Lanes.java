package weft.checker.decide;

import java.util.Arrays;
import weft.checker.search.Graph;
import weft.checker.search.Label;
import weft.cpu.state.IntList;

/**
 * Follows threads through one component, although edges may shuffle them between slots.
 *
 * <p>A lane is a set of (node, slot) pairs that one thread can occupy as the execution goes round
 * the component. It can reach every pair of its lane again and again, so if something is true
 * anywhere in a lane, a loop can make it true for each thread of that lane. Without symmetry, a
 * lane is simply a slot.
 */
final class Lanes {
  /** A test of the thread in one slot at one node. */
  interface Test {
    boolean passes(int node, int slot);
  }

  private final int[] nodes;
  private final int[] leader;

  /** For each node, the slot at the first node that each of its slots came from. */
  private final int[][] origins;

  Lanes(Graph graph, Digraph view, Components components, int[] members) {

    this.nodes = members;
    leader = new int[graph.model().slots()];
    Arrays.setAll(leader, slot -> slot);
    origins = new int[members.length][];
    origins[0] = leader.clone();
    Arrays.sort(members);
    IntList pending = new IntList();
    pending.add(0);
    while (!pending.isEmpty()) {
      int index = pending.removeAt(0);
      int state = view.stateOf(members[index]);
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        int next = view.follow(members[index], edge);
        if (components.together(members[index], next)) {
          carry(origins[index], graph.label(edge), Arrays.binarySearch(members, next), pending);
        }
      }
    }
  }

  private void carry(int[] from, Label label, int to, IntList pending) {
    int[] known = origins[to];
    if (known == null) {
      origins[to] = label.shuffle().length == 0 ? from : new int[from.length];
      for (int slot = 0; label.shuffle().length > 0 && slot < from.length; slot++) {
        origins[to][label.follow(slot)] = from[slot];
      }
      pending.add(to);
    } else if (known != from || label.shuffle().length > 0) {
      for (int slot = 0; slot < from.length; slot++) {
        leader[lane(from[slot])] = lane(known[label.follow(slot)]);
      }
    }
  }

  private int lane(int slot) {
    int lane = slot;
    while (leader[lane] != lane) {
      leader[lane] = leader[leader[lane]];
      lane = leader[lane];
    }
    return lane;
  }

  /** Returns a slot at the lowest node that is in the same lane as this one. */
  int originOf(int node, int slot) {
    return lane(origins[Arrays.binarySearch(nodes, node)][slot]);
  }

  /** Returns the slots at the lowest node whose threads pass the test nowhere in their lanes. */
  IntList neverPassing(Test test) {
    boolean[] passed = new boolean[leader.length];
    for (int index = 0; index < nodes.length; index++) {
      for (int slot = 0; slot < leader.length; slot++) {
        int lane = lane(origins[index][slot]);
        passed[lane] = passed[lane] || test.passes(nodes[index], slot);
      }
    }
    IntList slots = new IntList();
    for (int slot = 0; slot < leader.length; slot++) {
      if (!passed[lane(slot)]) {
        slots.add(slot);
      }
    }
    return slots;
  }
}
