package weft.cpu.memory;

import java.util.Arrays;
import weft.cpu.state.Archive;

/**
 * A run of physical words, with the virtual address at which it is mapped.
 *
 * <p>A stack is backed only as deep as it has been used, so its cost follows its use.
 */
public final class Segment {
  private final int start;
  private final int length;
  private final boolean writable;
  private int[] words;
  private int backedFrom;

  private Segment(int start, int length, boolean writable, int[] words) {
    this.start = start;
    this.length = length;
    this.writable = writable;
    this.words = words;
    this.backedFrom = start + length - words.length;
  }

  /** Makes a segment that owns these words. */
  public static Segment writable(int start, int[] words) {
    return new Segment(start, words.length, true, words);
  }

  /** Makes a segment that only reads these words, so that processes can share them. */
  public static Segment readOnly(int start, int[] words) {
    return new Segment(start, words.length, false, words);
  }

  /** Makes a stack of zeroes that ends just below {@code top}. */
  public static Segment stack(int top, int length) {
    return new Segment(top - length, length, true, new int[0]);
  }

  public int start() {
    return start;
  }

  public int length() {
    return length;
  }

  /** Returns the first address past the segment. */
  public int end() {
    return start + length;
  }

  public boolean isWritable() {
    return writable;
  }

  public boolean contains(int address) {
    return address >= start && address - start < length;
  }

  /** Returns the word at an address that this segment contains. */
  public int read(int address) {
    int index = address - backedFrom;
    return index < 0 ? 0 : words[index];
  }

  /** Sets the word at an address that this segment contains. */
  public void write(int address, int value) {
    if (address < backedFrom) {
      back(Math.min(length, 2 * (end() - address)));
    }
    words[address - backedFrom] = value;
  }

  private void back(int size) {
    int[] larger = new int[size];
    System.arraycopy(words, 0, larger, size - words.length, words.length);
    words = larger;
    backedFrom = end() - size;
  }

  /** Returns the host's array behind a segment that is no stack. Index 0 is at {@link #start}. */
  public int[] backing() {
    return words;
  }

  /** Returns the lowest address whose word is not 0, or {@link #end} if all are. */
  public int firstUsed() {
    int index = 0;
    while (index < words.length && words[index] == 0) {
      index++;
    }
    return backedFrom + index;
  }

  /** Returns a private copy, as fork needs. */
  public Segment copy() {
    return new Segment(start, length, writable, words.clone());
  }

  /** Saves or restores the words. Zeroes at either end take no room. */
  public void transfer(Archive archive) {
    int from = firstUsed();
    int to = end();
    while (to > from && read(to - 1) == 0) {
      to--;
    }
    int depth = archive.word(end() - from);
    int count = archive.word(to - from);
    if (archive.isRestoring()) {
      Arrays.fill(words, 0);
      if (depth > words.length) {
        back(depth);
      }
    }
    archive.words(words, words.length - depth, words.length - depth + count);
  }
}
