package weft.cpu.memory;

import weft.cpu.state.Archive;

/**
 * The machine's RAM. Segments are backed by host arrays as they are made, so this class only has to
 * know the size, and hold the low words that the kernel keeps for itself.
 */
public final class PhysicalMemory {
  /** The words that data segments and heap blocks may take in all. */
  public static final int WORDS = 16 << 20;

  private final int[] kernelWords = new int[1];

  /** The TSL instruction on one of the kernel's words: sets it to 1 and returns its old value. */
  public int testAndSet(int address) {
    int old = kernelWords[address];
    kernelWords[address] = 1;
    return old;
  }

  public int read(int address) {
    return kernelWords[address];
  }

  public void write(int address, int value) {
    kernelWords[address] = value;
  }

  public void transfer(Archive archive) {
    archive.words(kernelWords, 0, kernelWords.length);
  }
}
