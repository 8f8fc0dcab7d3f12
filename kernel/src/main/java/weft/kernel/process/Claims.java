package weft.kernel.process;

import weft.cpu.state.Archive;
import weft.cpu.state.IntList;

/** A claim is what a marker says: that a thread wants a region, or is inside it, in some group. */
public final class Claims {
  /** In ascending order, so that equal claims save the same ints. */
  private final IntList regions = new IntList();

  private final IntList groups = new IntList();

  public int size() {
    return regions.size();
  }

  /** Returns the handle of the n-th region. */
  public int region(int index) {
    return regions.get(index);
  }

  public int group(int index) {
    return groups.get(index);
  }

  public boolean contains(int region) {
    return regions.contains(region);
  }

  /** Returns the group given for a region that is claimed. */
  public int groupFor(int region) {
    return groups.get(regions.indexOf(region));
  }

  public void add(int region, int group) {
    remove(region);
    regions.addSorted(region);
    groups.insert(regions.indexOf(region), group);
  }

  public void remove(int region) {
    int index = regions.indexOf(region);
    if (index >= 0) {
      regions.removeAt(index);
      groups.removeAt(index);
    }
  }

  void transfer(Archive archive) {
    archive.list(regions);
    archive.list(groups);
  }
}
