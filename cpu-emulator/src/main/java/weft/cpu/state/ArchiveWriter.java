package weft.cpu.state;

import java.util.Arrays;

/** An archive that collects what is saved. */
public class ArchiveWriter extends Archive {
  private int[] saved = new int[64];
  private int size;

  @Override
  public final boolean isRestoring() {
    return false;
  }

  @Override
  public final int word(int value) {
    makeRoom(1);
    saved[size++] = value;
    return value;
  }

  @Override
  public final void words(int[] words, int from, int to) {
    makeRoom(to - from);
    System.arraycopy(words, from, saved, size, to - from);
    size += to - from;
  }

  private void makeRoom(int count) {
    if (size + count > saved.length) {
      saved = Arrays.copyOf(saved, size + count + size / 2);
    }
  }

  public final int size() {
    return size;
  }

  public final int[] toArray() {
    return Arrays.copyOf(saved, size);
  }
}
