package weft.checker.model;

import java.util.Arrays;
import java.util.BitSet;
import weft.checker.store.LongIntMap;
import weft.checker.store.State;
import weft.cpu.state.IntList;
import weft.kernel.replay.Move;

/**
 * Remembers steps, so that each is executed once and not once for each state.
 *
 * <p>A step depends only on the few columns that it used. For each state of a thread the cache is a
 * decision tree: a node names the next column to look at, and a leaf holds the steps. A thread that
 * loads a word has one leaf for each value that the word has had, whatever the other threads do.
 */
final class StepCache {
  private static final int LEAF = -1;
  private static final int KINDS = Move.Kind.values().length;

  private final StepRunner runner;

  /** From a node and the value in its column to the next node. Roots have negative numbers. */
  private final LongIntMap branches = new LongIntMap();

  private int[] columnOf = new int[256];
  private Step[][] stepsOf = new Step[256][];
  private int nodes;

  StepCache(StepRunner runner) {
    this.runner = runner;
  }

  /** Returns the steps of the thread in this slot, whose column has the value {@code thread}. */
  Step[] steps(State state, int slot, Move.Kind kind, int thread) {
    int node = branches.get(rootKey(slot, kind, thread));
    while (node != LongIntMap.ABSENT) {
      int column = columnOf[node];
      if (column == LEAF) {
        return stepsOf[node];
      }
      node = branches.get(LongIntMap.pair(node, state.get(column)));
    }
    return learn(state, slot, kind, thread);
  }

  private static long rootKey(int slot, Move.Kind kind, int thread) {
    return LongIntMap.pair(-1 - (slot * KINDS + kind.ordinal()), thread);
  }

  private Step[] learn(State state, int slot, Move.Kind kind, int thread) {

    Step[] steps = runner.run(state, slot, kind, StepRunner.AS_FAR_AS_PRIVATE);
    IntList used = runner.dependencies();
    if (used == null) {
      return steps;
    }
    BitSet tested = new BitSet();
    tested.set(used.get(0)); // The thread's own column, which the root tests.
    long key = rootKey(slot, kind, thread);
    for (int node; (node = branches.get(key)) != LongIntMap.ABSENT; ) {
      tested.set(columnOf[node]);
      key = LongIntMap.pair(node, state.get(columnOf[node]));
    }
    for (int column : used.toArray()) {
      if (!tested.get(column)) {
        tested.set(column);
        key = LongIntMap.pair(addNode(key, column), state.get(column));
      }
    }
    int leaf = addNode(key, LEAF);
    stepsOf[leaf] = steps;
    return steps;
  }

  private int addNode(long key, int column) {
    if (nodes == columnOf.length) {
      stepsOf = Arrays.copyOf(stepsOf, 2 * nodes);
      columnOf = Arrays.copyOf(columnOf, 2 * nodes);
    }
    columnOf[nodes] = column;
    branches.put(key, nodes);
    return nodes++;
  }
}
