package weft.cpu.memory;

import weft.cpu.isa.Pair;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;

/**
 * The stores that a thread has made and other threads cannot see yet, oldest first. They reach
 * memory in order, which is what "total store order" means.
 */
public final class StoreBuffer {
  /** A store that finds the buffer full first pushes the oldest one out. */
  public static final int CAPACITY = 8;

  /** The address of a store that must leave with the next is kept negated. */
  private final IntList addresses = new IntList();

  private final IntList values = new IntList();

  public int size() {
    return addresses.size();
  }

  public boolean isEmpty() {
    return addresses.isEmpty();
  }

  public int address(int index) {
    return Math.abs(addresses.get(index));
  }

  public int value(int index) {
    return values.get(index);
  }

  public void add(int address, int value) {
    addresses.add(address);
    values.add(value);
  }

  /** Adds both words of a {@link Pair}. */
  public void addPair(int address, long value) {
    add(-address, (int) value);
    add(address + Pair.HIGH, Pair.high(value));
  }

  /** Returns whether this store and the next are the words of one pair. */
  public boolean startsPair(int index) {
    return addresses.get(index) < 0;
  }

  public void removeOldest() {
    addresses.removeAt(0);
    values.removeAt(0);
  }

  /** Returns what the owner reads at this address: its newest store there, else memory's word. */
  public int forward(int address, int inMemory) {
    for (int index = size() - 1; index >= 0; index--) {
      if (address(index) == address) {
        return values.get(index);
      }
    }
    return inMemory;
  }

  public void transfer(Archive archive) {
    archive.list(addresses);
    archive.list(values);
  }
}
