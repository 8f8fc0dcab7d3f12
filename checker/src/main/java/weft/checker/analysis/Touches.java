package weft.checker.analysis;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import weft.checker.store.LongIntMap;

/** Which words each instruction has been seen to touch, in any execution so far. */
public final class Touches {
  private final Map<Integer, Set<Long>> words = new HashMap<>();
  private final Set<Long> watched = new HashSet<>();
  private boolean reachesIntoStack;
  private final BitSet tight = new BitSet();
  private int count;

  /**
   * Notes that the n-th instruction touched a word.
   *
   * @param tag tells apart the blocks that lie at one address at different times
   */
  public void note(int index, int address, int tag) {
    if (words
        .computeIfAbsent(index, unused -> new HashSet<>())
        .add(LongIntMap.pair(tag, address))) {
      count++;
    }
  }

  /** Notes a word whose value matters to something other than the program's own instructions. */
  public void noteWatched(int address, int tag) {
    count += watched.add(LongIntMap.pair(tag, address)) ? 1 : 0;
  }

  /** Notes that a stack was touched through a pointer. */
  public void noteReachIntoStack() {
    count += reachesIntoStack ? 0 : 1;
    reachesIntoStack = true;
  }

  /**
   * Notes that the n-th instruction formats numbers into a buffer that longer ones would overflow.
   */
  public void noteMayOverflow(int index) {
    count += tight.get(index) ? 0 : 1;
    tight.set(index);
  }

  boolean mayOverflow(int index) {
    return tight.get(index);
  }

  /** Returns a number that grows whenever something new is noted. */
  public int count() {
    return count;
  }

  Set<Long> of(int index) {
    return words.getOrDefault(index, Set.of());
  }

  Set<Long> watched() {
    return watched;
  }

  boolean reachesIntoStack() {
    return reachesIntoStack;
  }
}
