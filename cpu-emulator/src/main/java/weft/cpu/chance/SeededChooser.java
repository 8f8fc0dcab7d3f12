package weft.cpu.chance;

import weft.cpu.state.Archive;

/** Pseudo-random answers that depend on a seed alone (the SplitMix64 generator). */
public final class SeededChooser implements Chooser {
  private long state;

  public SeededChooser(long seed) {
    state = seed;
  }

  @Override
  public int pick(Choice choice, int options) {
    state += 0x9E3779B97F4A7C15L;
    long bits = (state ^ state >>> 30) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
    // Scales the top 32 bits down to the range, which is cheaper than a division.
    return (int) ((bits >>> 32) * options >>> 32);
  }

  @Override
  public void transfer(Archive archive) {
    state = archive.wide(state);
  }
}
