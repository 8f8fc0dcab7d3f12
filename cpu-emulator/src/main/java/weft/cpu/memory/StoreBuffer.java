package weft.cpu.memory;

import weft.cpu.state.Archive;
import weft.cpu.state.IntList;

/**
 * The stores that a thread has made and other threads cannot see yet, oldest first. They reach
 * memory in order, which is what "total store order" means.
 */
public final class StoreBuffer {
  /** A store that finds the buffer full first pushes the oldest one out. */
  public static final int CAPACITY = 8;

  private final IntList addresses = new IntList();
  private final IntList values = new IntList();

  public int size() {
    return addresses.size();
  }

  public boolean isEmpty() {
    return addresses.isEmpty();
  }

  public int address(int index) {
    return addresses.get(index);
  }

  public int value(int index) {
    return values.get(index);
  }

  public void add(int address, int value) {
    addresses.add(address);
    values.add(value);
  }

  public void removeOldest() {
    addresses.removeAt(0);
    values.removeAt(0);
  }

  /** Returns what the owner reads at this address: its newest store there, else memory's word. */
  public int forward(int address, int inMemory) {
    for (int index = size() - 1; index >= 0; index--) {
      if (addresses.get(index) == address) {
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
