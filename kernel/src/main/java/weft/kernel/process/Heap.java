package weft.kernel.process;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import weft.cpu.memory.AddressSpace;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.cpu.state.Archive;
import weft.kernel.Limits;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;

/**
 * The blocks that a process has allocated. Each is a segment of its own with an unmapped gap after
 * it, so running off its end or using it after it was freed faults.
 *
 * <p>Each thread allocates from its own arena. The addresses that it gets then do not depend on
 * what other threads did first, which keeps the checker's search small.
 */
public final class Heap {
  /** Blocks start at multiples of this, with at least this many unmapped words between them. */
  public static final int GAP = 32;

  /** How many blocks to look between for a hole before trying the end of the arena. */
  private static final int QUICK_SEARCH = 64;

  private final AddressSpace space;

  /** Each block's tag, by its address. */
  private final NavigableMap<Integer, Integer> tags = new TreeMap<>();

  private int words;

  Heap(AddressSpace space) {
    this.space = space;
  }

  /** Returns how many words are allocated. */
  public int words() {
    return words;
  }

  /** Returns how much memory the blocks use up: each also costs its gap. */
  int footprint() {
    return words + GAP * tags.size();
  }

  Collection<Segment> blocks() {
    return space.between(Layout.HEAP, Integer.MAX_VALUE);
  }

  /** Returns the tag of the block that starts here, or 0. */
  int tagOf(int address) {
    return tags.getOrDefault(address, 0);
  }

  /** Returns the blocks in a thread's arena whose tags are from 1 to the given one. */
  public List<Segment> tagged(int threadId, int most) {
    int arena = Layout.ARENAS + threadId * Layout.ARENA_SPACING;
    List<Segment> found = new ArrayList<>(space.between(arena, arena + Layout.ARENA_SPACING));
    found.removeIf(block -> tagOf(block.start()) < 1 || tagOf(block.start()) > most);
    return found;
  }

  /** Returns the address of a new block of zeroes, or 0 if there is no room. */
  public int allocate(int threadId, int size, int tag) {
    if (tags.size() >= Limits.HEAP_BLOCKS_PER_PROCESS) {
      return 0;
    }
    int arena = Layout.ARENAS + threadId * Layout.ARENA_SPACING;
    int arenaEnd = arena + Layout.ARENA_SPACING;
    int address = findRoomQuickly(arena, arenaEnd, size);
    if (address == 0) {
      address = findRoomQuickly(Layout.HEAP, Layout.ARENAS, size);
    }
    if (address == 0) {
      address = firstFit(Layout.HEAP, Layout.ARENAS, size, Integer.MAX_VALUE);
    }
    if (address != 0) {
      add(Segment.writable(address, new int[size]), tag);
    }
    return address;
  }

  private int findRoomQuickly(int from, int to, int size) {
    int hole = firstFit(from, to, size, QUICK_SEARCH);
    if (hole != 0) {
      return hole;
    }
    Segment last = space.below(to - 1);
    return last != null && last.start() >= from && fits(after(last), size, to) ? after(last) : 0;
  }

  private int firstFit(int from, int to, int size, int mostBlocks) {
    int candidate = from + GAP;
    int seen = 0;
    for (Segment block : space.between(from, to)) {
      if (fits(candidate, size, block.start())) {
        return candidate;
      }
      if (++seen > mostBlocks) {
        return 0;
      }
      candidate = after(block);
    }
    return fits(candidate, size, to) ? candidate : 0;
  }

  private static boolean fits(int address, int size, int limit) {
    return size + GAP <= limit - address;
  }

  private static int after(Segment block) {
    return (block.end() + 2 * GAP - 1) / GAP * GAP;
  }

  /** Returns the block that starts at exactly this address. */
  public Segment blockAt(int address) {
    Segment block = space.below(address);
    if (block == null || !tags.containsKey(address)) {
      throw new Misuse(
          Problem.BAD_FREE,
          "frees memory that is not allocated: it was freed before, or never was");
    }
    return block;
  }

  public void free(Segment block) {
    space.unmap(block);
    tags.remove(block.start());
    words -= block.length();
  }

  private void add(Segment block, int tag) {
    space.map(block);
    tags.put(block.start(), tag);
    words += block.length();
  }

  void copyFrom(Heap parent) {
    for (Segment block : parent.blocks()) {
      add(block.copy(), parent.tagOf(block.start()));
    }
  }

  /** Saves or restores where the blocks are, but not their words. */
  void transfer(Archive archive) {
    int count = archive.word(tags.size());
    if (archive.isRestoring()) {
      for (int index = 0; index < count; index++) {
        add(Segment.writable(archive.word(0), new int[archive.word(0)]), archive.word(0));
      }
    } else {
      for (Segment block : blocks()) {
        archive.word(block.start());
        archive.word(block.length());
        archive.word(tagOf(block.start()));
      }
    }
  }
}
