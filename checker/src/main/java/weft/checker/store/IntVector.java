package weft.checker.store;

import java.util.Arrays;

/** A list of ints that grows a page at a time, so that growing never copies it or doubles it. */
public final class IntVector {
  private static final int PAGE_BITS = 15;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private int[][] pages = new int[8][];
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    return pages[index >>> PAGE_BITS][index & PAGE_MASK];
  }

  public void add(int value) {
    if ((size & PAGE_MASK) == 0) {
      addPage();
    }
    pages[size >>> PAGE_BITS][size & PAGE_MASK] = value;
    size++;
  }

  private void addPage() {
    int page = size >>> PAGE_BITS;
    if (size > Integer.MAX_VALUE - 2 * PAGE_MASK) {
      throw new OutOfMemoryError("more entries than an int can count");
    }
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page);
    }
    pages[page] = new int[PAGE_MASK + 1];
  }
}
