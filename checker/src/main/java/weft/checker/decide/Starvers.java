package weft.checker.decide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import weft.checker.search.Graph;
import weft.checker.search.Label;
import weft.checker.search.Witness;
import weft.cpu.state.IntList;

/**
 * Works out which of the program's threads can starve, from the slots and states in which one does.
 * That takes a search of its own, because threads are born into slots and shuffled between them.
 */
public final class Starvers {
  /** Each birth costs a replay to find its name, so only so many are looked at. */
  private static final int MOST_BIRTHS = 256;

  private final Graph graph;

  /** For each slot, the states from which its thread can go on to starve. */
  private final BitSet[] doomed;

  Starvers(Graph graph, BitSet[] starving) {
    this.graph = graph;
    this.doomed = starving;
  }

  /** Returns witnesses that between them name every thread that can starve, in their slots. */
  public List<Witness> sightings() {
    boolean slotsAreFixed = true;
    for (Label label : graph.labels()) {
      slotsAreFixed &= label.shuffle().length == 0 && label.step().born().length == 0;
    }
    boolean changed = !slotsAreFixed;
    while (changed) {
      changed = spreadBackwards();
    }
    IntList atStart = new IntList();
    for (int slot = 0; slot < doomed.length; slot++) {
      if (slotsAreFixed ? !doomed[slot].isEmpty() : doomed[slot].get(0)) {
        atStart.add(slot);
      }
    }
    List<Witness> sightings = new ArrayList<>(List.of(Witness.at(graph, 0, atStart.toArray())));
    if (!slotsAreFixed) {
      addBirths(sightings);
    }
    return sightings;
  }

  private boolean spreadBackwards() {
    boolean changed = false;
    for (int state = graph.expanded() - 1; state >= 0; state--) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        int target = graph.expandedTarget(edge);
        Label label = graph.label(edge);
        for (int slot = 0; target >= 0 && slot < doomed.length; slot++) {
          if (doomed[label.follow(slot)].get(target)
              && !doomed[slot].get(state)
              && !isBorn(label, slot)) {
            doomed[slot].set(state);
            changed = true;
          }
        }
      }
    }
    return changed;
  }

  private static boolean isBorn(Label label, int slot) {
    return Arrays.binarySearch(label.step().born(), slot) >= 0;
  }

  private void addBirths(List<Witness> sightings) {
    BitSet seen = new BitSet();
    for (int state = 0; state < graph.expanded() && sightings.size() < MOST_BIRTHS; state++) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        Label label = graph.label(edge);
        int target = graph.expandedTarget(edge);
        IntList slots = new IntList();
        for (int slot : label.step().born()) {
          if (target >= 0 && doomed[label.follow(slot)].get(target)) {
            slots.add(label.follow(slot));
          }
        }
        if (!slots.isEmpty() && !seen.get(label.step().creator())) {
          seen.set(label.step().creator());
          sightings.add(
              new Witness(
                  Witness.along(graph, state, edge).path(), new IntList(), slots.toArray()));
        }
      }
    }
  }
}
