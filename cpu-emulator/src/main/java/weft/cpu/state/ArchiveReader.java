package weft.cpu.state;

/** An archive that hands back what an {@link ArchiveWriter} collected. */
public final class ArchiveReader extends Archive {
  private final int[] saved;
  private int position;

  public ArchiveReader(int[] saved) {
    this.saved = saved;
  }

  @Override
  public boolean isRestoring() {
    return true;
  }

  @Override
  public int word(int value) {
    return saved[position++];
  }

  @Override
  public void words(int[] words, int from, int to) {
    System.arraycopy(saved, position, words, from, to - from);
    position += to - from;
  }
}
