package weft.checker.store;

import java.util.Arrays;

/**
 * Gives each distinct sequence of ints a number, counting from 0. Sequences are compared in full,
 * never by hash alone, so two different states are never taken for one.
 */
public final class Interner {
  private static final int PAGE_BITS = 15;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  /** Each entry is its number, its length and its ints. An entry longer than a page has its own. */
  private int[][] pages = new int[8][];

  private int pageCount;
  private int used = PAGE_SIZE;
  private final IntVector addresses = new IntVector();

  /** Each place holds an entry's hash (never 0) above its address, or 0. */
  private long[] table = new long[256];

  public int size() {
    return addresses.size();
  }

  public int intern(int[] ints) {
    return intern(ints, ints.length);
  }

  /** Returns the number of the first so many ints; if they are new, that is the old size. */
  public int intern(int[] ints, int length) {
    int hash = hash(ints, length);
    int mask = table.length - 1;
    int place = hash & mask;
    for (long entry; (entry = table[place]) != 0; place = place + 1 & mask) {
      if ((int) (entry >>> Integer.SIZE) == hash) {
        int[] page = pages[(int) entry >>> PAGE_BITS];
        int at = (int) entry & PAGE_SIZE - 1;
        if (matches(page, at, ints, length)) {
          return page[at];
        }
      }
    }
    return add(ints, length, hash, place);
  }

  private static int hash(int[] ints, int length) {
    long hash = length;
    for (int index = 0; index < length; index++) {
      hash = (hash ^ hash >>> 29 ^ ints[index]) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> Integer.SIZE) | Integer.MIN_VALUE;
  }

  private static boolean matches(int[] page, int at, int[] ints, int length) {
    if (page[at + 1] != length) {
      return false;
    }
    for (int index = 0; index < length; index++) {
      if (page[at + 2 + index] != ints[index]) {
        return false;
      }
    }
    return true;
  }

  private int add(int[] ints, int length, int hash, int place) {
    if (used + length + 2 > PAGE_SIZE) {
      addPage(Math.max(PAGE_SIZE, length + 2));
    }
    int number = size();
    int[] page = pages[pageCount - 1];
    int address = pageCount - 1 << PAGE_BITS | used;
    page[used] = number;
    page[used + 1] = length;
    System.arraycopy(ints, 0, page, used + 2, length);
    used += length + 2;
    addresses.add(address);
    table[place] = LongIntMap.pair(hash, address);
    if (size() > table.length / 8 * 5) {
      grow();
    }
    return number;
  }

  private void addPage(int length) {
    if (pageCount == 1 << Integer.SIZE - PAGE_BITS) {
      throw new OutOfMemoryError("more pages than an address can name");
    }
    if (pageCount == pages.length) {
      pages = Arrays.copyOf(pages, 2 * pageCount);
    }
    pages[pageCount] = new int[length];
    pageCount++;
    used = 0;
  }

  private void grow() {
    // Small tables grow faster, because rehashing costs more than their memory does.
    long[] larger = new long[table.length * (table.length < 1 << 20 ? 4 : 2)];
    int mask = larger.length - 1;
    for (long entry : table) {
      if (entry != 0) {
        int place = (int) (entry >>> Integer.SIZE) & mask;
        while (larger[place] != 0) {
          place = place + 1 & mask;
        }
        larger[place] = entry;
      }
    }
    table = larger;
  }

  /** Returns a copy of the sequence with this number. */
  public int[] get(int number) {
    int address = addresses.get(number);
    int[] page = pages[address >>> PAGE_BITS];
    int at = (address & PAGE_SIZE - 1) + 2;
    return Arrays.copyOfRange(page, at, at + page[at - 1]);
  }
}
