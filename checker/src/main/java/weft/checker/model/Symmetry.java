package weft.checker.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import weft.checker.store.Interner;
import weft.checker.store.LongIntMap;
import weft.checker.store.State;
import weft.cpu.state.IntList;
import weft.kernel.state.PartKind;

/**
 * Merges states that differ only in which of several like threads is where.
 *
 * <p>A program never sees a thread's slot, so moving threads between slots, and renumbering the
 * queues and owners to match, gives a state that behaves the same. Sorting the threads picks one
 * state to stand for all such mirror images. A <em>shuffle</em> is an array that gives each old
 * slot its new one; slots beyond its end stay put.
 */
public final class Symmetry {
  /** The number of the shuffle that moves nothing. */
  public static final int NO_SHUFFLE = 0;

  private final Columns columns;
  private final SavedThreads threads;
  private final SavedParts parts;
  private final Interner numbers = new Interner();
  private final List<int[]> shuffles = new ArrayList<>();
  private final LongIntMap renumbered = new LongIntMap();

  /** The sets of slots within which threads are sorted. */
  private int[][] groups = {};

  private boolean oneGrowingGroup;
  private long[] keys = {};
  private int[] order = {};
  private int[] newSlot = {};
  private int[] moved = {};

  Symmetry(Machinery machinery) {
    columns = machinery.columns;
    threads = machinery.threads;
    parts = machinery.parts;
    number(new int[0], 0);
  }

  /** Sorts within these fixed sets of slots. */
  void sortWithin(List<int[]> sets) {
    groups = sets.toArray(new int[0][]);
  }

  /** Sorts all slots, however many there come to be. */
  void sortAll() {
    oneGrowingGroup = true;
  }

  public static int follow(int[] shuffle, int slot) {
    return slot < shuffle.length ? shuffle[slot] : slot;
  }

  public int[] shuffle(int number) {
    return shuffles.get(number);
  }

  /**
   * Returns the sets of slots that shuffles stay within; a slot that never moves is a set alone.
   */
  public List<int[]> orbits() {
    fit();
    List<int[]> orbits = new ArrayList<>(Arrays.asList(groups));
    BitSet grouped = new BitSet();
    for (int[] group : groups) {
      for (int slot : group) {
        grouped.set(slot);
      }
    }
    for (int slot = grouped.nextClearBit(0);
        slot < keys.length;
        slot = grouped.nextClearBit(slot + 1)) {
      orbits.add(new int[] {slot});
    }
    return orbits;
  }

  private void fit() {
    int slots = columns.threads().length;
    if (keys.length != slots) {
      keys = new long[slots];
      order = new int[slots];
      newSlot = new int[slots];
      moved = new int[slots];
      if (oneGrowingGroup) {
        groups = new int[][] {new int[slots]};
        for (int slot = 0; slot < slots; slot++) {
          groups[0][slot] = slot;
        }
      }
    }
  }

  /** Sorts a state's threads in place, and returns the number of the shuffle that did it. */
  public int normalize(State state) {
    if (groups.length == 0 && !oneGrowingGroup) {
      return NO_SHUFFLE;
    }
    fit();
    computeKeys(state);
    int length = 0;
    for (int[] group : groups) {
      length = Math.max(length, sort(group));
    }
    if (length == 0) {
      return NO_SHUFFLE;
    }
    int number = number(newSlot, length);
    apply(state, number);
    return number;
  }

  /**
   * Orders threads by id if they have one, then by family, then by their state, then by who
   * mentions them. The first two keep unlike threads from changing places at every step. Any order
   * is sound: if two keys clash, two mirror images merely stay unmerged.
   */
  private void computeKeys(State state) {
    int[] threadColumns = columns.threads();
    for (int slot = 0; slot < keys.length; slot++) {
      int thread = state.get(threadColumns[slot]);
      int id = thread == 0 ? -1 : threads.view(thread).id();
      long rank = id == 0 ? 2048 + (threads.family(thread) & 0x1FFF) : thread == 0 ? 0x3FFF : id;
      keys[slot] = rank << 49 | (thread & 0x1FFFFFFL) << 24;
      newSlot[slot] = slot;
    }
    IntList objects = columns.of(PartKind.OBJECT);
    for (int index = 0; parts.anyMentions() && index < objects.size(); index++) {
      int object = state.get(objects.get(index));
      int[] mentions = parts.mentions(object);
      for (int mark = 0; mark < mentions.length; mark += 2) {

        int slot = parts.ints(object)[mentions[mark]];
        long sum = keys[slot] + ((index * 0x9E3779B9 + mentions[mark + 1]) * 0x85EBCA6B >>> 8 | 1);
        keys[slot] = keys[slot] & ~0xFFFFFFL | sum & 0xFFFFFF;
      }
    }
  }

  /** Sorts one group, and returns one more than the highest slot that moves. */
  private int sort(int[] group) {
    for (int next = 0; next < group.length; next++) {
      int place = next;
      for (; place > 0 && keys[order[place - 1]] > keys[group[next]]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = group[next];
    }
    int length = 0;
    for (int place = 0; place < group.length; place++) {
      newSlot[order[place]] = group[place];
      length = order[place] == group[place] ? length : group[place] + 1;
    }
    return length;
  }

  private int number(int[] shuffle, int length) {
    int number = numbers.intern(shuffle, length);
    if (number == shuffles.size()) {
      shuffles.add(Arrays.copyOf(shuffle, length));
    }
    return number;
  }

  /** Returns a copy of a state with its threads moved by any shuffle. */
  public State shuffled(State state, int[] shuffle) {
    fit();
    State copy = state.copy();
    apply(copy, number(shuffle, shuffle.length));
    return copy;
  }

  private void apply(State state, int number) {
    int[] shuffle = shuffles.get(number);
    int[] threadColumns = columns.threads();
    for (int slot = 0; slot < shuffle.length; slot++) {
      moved[shuffle[slot]] = state.get(threadColumns[slot]);
    }
    for (int slot = 0; slot < shuffle.length; slot++) {
      columns.noteChange(threadColumns[slot]);
      state.set(threadColumns[slot], moved[slot]);
    }
    IntList objects = columns.of(PartKind.OBJECT);
    for (int index = 0; parts.anyMentions() && index < objects.size(); index++) {
      int object = state.get(objects.get(index));
      if (parts.mentions(object).length > 0) {
        long key = LongIntMap.pair(object, number);
        int result = renumbered.get(key);
        if (result == LongIntMap.ABSENT) {
          result = parts.renumbered(object, shuffle);
          renumbered.put(key, result);
        }
        columns.noteChange(objects.get(index));
        state.set(objects.get(index), result);
      }
    }
  }
}
