package weft.cpu.memory;

/** Where things lie in every address space. The gaps are unmapped, so a stray access faults. */
public final class Layout {
  /** An address below this is taken for a null pointer plus an offset. */
  public static final int NULL_GUARD = 0x1000;

  public static final int CODE = 0x0004_0000;
  public static final int CONSTANTS = 0x0040_0000;
  public static final int DATA = 0x0080_0000;

  /** Shared segment n lies at {@code SHARED + n * SHARED_SPACING} in each process that has it. */
  public static final int SHARED = 0x0180_0000;

  public static final int SHARED_SPACING = 0x0004_0000;

  /** The stack of thread n grows down from {@code STACKS + (n + 1) * STACK_SPACING - 1}. */
  public static final int STACKS = 0x0200_0000;

  public static final int STACK_SPACING = 0x0008_0000;

  /** The heap starts with room for the blocks that are too large for an arena. */
  public static final int HEAP = 0x2A00_0000;

  /** Thread n allocates from the arena at {@code ARENAS + n * ARENA_SPACING}. */
  public static final int ARENAS = 0x3000_0000;

  public static final int ARENA_SPACING = 0x0010_0000;

  /** Thread ids stay below this, so that each has a stack and an arena. */
  public static final int THREAD_IDS = 1279;

  private Layout() {}

  public static boolean isShared(int address) {
    return address >= SHARED && address < STACKS;
  }

  public static boolean isStack(int address) {
    return address >= STACKS && address < HEAP;
  }

  public static boolean isHeap(int address) {
    return address >= HEAP;
  }

  /** Returns the first value of {@code sp} for the thread with this id. */
  public static int stackTop(int threadId) {
    return STACKS + (threadId + 1) * STACK_SPACING - 1;
  }

  /** Returns the id of the thread in whose stack area this address lies. */
  public static int stackOwner(int address) {
    return (address - STACKS) / STACK_SPACING;
  }
}
