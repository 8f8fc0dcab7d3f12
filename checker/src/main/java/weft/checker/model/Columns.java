package weft.checker.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.checker.store.LongIntMap;
import weft.checker.store.State;
import weft.cpu.memory.Layout;
import weft.cpu.state.IntList;
import weft.kernel.process.Heap;
import weft.kernel.state.PartKind;

/**
 * Says which column of a {@link State} stands for what. A thing gets one when a step first uses it.
 */
final class Columns {
  /** The words in a column of memory, where a column is not one word. */
  static final int CHUNK = Heap.GAP;

  /** So many words at the start of the data segment have a column each. */
  private static final int SINGLE_WORDS = 1024;

  private final List<@Nullable PartKind> kinds = new ArrayList<>();
  private final IntList indexes = new IntList();
  private final IntList owners = new IntList();
  private final IntList[] parts = {new IntList(), new IntList(), new IntList()};
  private final IntList memory = new IntList();
  private final LongIntMap byWord = new LongIntMap();
  private final IntList changing = new IntList();
  private final BitSet isChanging = new BitSet();
  private int[] threads = {};
  private int clock = -1;

  /** Returns a key for a word that is the same in every process that can see the word. */
  static long word(int pid, int address) {
    return LongIntMap.pair(ownerOf(pid, address), address);
  }

  /** Returns the pid whose word this is, or 0 if it is in a shared segment. */
  static int ownerOf(int pid, int address) {
    return Layout.isShared(address) ? 0 : pid;
  }

  static int width(int address) {
    return address >= Layout.DATA && address < Layout.DATA + SINGLE_WORDS ? 1 : CHUNK;
  }

  int ofPart(PartKind kind, int index) {
    IntList columns = parts[kind.ordinal()];
    while (columns.size() <= index) {
      columns.add(add(kind, columns.size(), 0));
      if (kind == PartKind.THREAD) {
        threads = columns.toArray();
      }
    }
    return columns.get(index);
  }

  int ofWord(int pid, int address) {
    int first = address - address % width(address);
    long key = word(pid, first);
    int column = byWord.get(key);
    if (column == LongIntMap.ABSENT) {
      column = add(null, first, ownerOf(pid, address));
      byWord.put(key, column);
      memory.add(column);
    }
    return column;
  }

  /** Returns the column of the clock, which only a program that it steers has. */
  int ofClock() {
    clock = clock < 0 ? add(null, 0, 0) : clock;
    return clock;
  }

  boolean isClock(int column) {
    return column == clock;
  }

  /** Returns the time in a state. */
  int timeIn(State state) {
    return clock < 0 ? 0 : state.get(clock);
  }

  private int add(@Nullable PartKind kind, int index, int owner) {
    kinds.add(kind);
    indexes.add(index);
    owners.add(owner);
    return kinds.size() - 1;
  }

  int count() {
    return kinds.size();
  }

  /** Returns the table that a column belongs to, or null for memory and the clock. */
  @Nullable PartKind kind(int column) {
    return kinds.get(column);
  }

  /** Returns the index of a column's part, or the first address of its memory. */
  int index(int column) {
    return indexes.get(column);
  }

  /** Returns the pid whose memory a column is, or 0 if it is shared. */
  int owner(int column) {
    return owners.get(column);
  }

  IntList of(PartKind kind) {
    return parts[kind.ordinal()];
  }

  IntList memory() {
    return memory;
  }

  /**
   * Returns the columns in which a state can differ from the search's first, as far as is known.
   */
  IntList changing() {
    return changing;
  }

  void noteChange(int column) {
    if (!isChanging.get(column)) {
      isChanging.set(column);
      changing.add(column);
    }
  }

  /** Forgets the changes that led up to the first state. Many are made once, to set things up. */
  void forgetChanges() {
    changing.clear();
    isChanging.clear();
  }

  /** Returns the column of each thread slot. */
  int[] threads() {
    return threads;
  }
}
