package weft.kernel.sync;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;

/** Who is in a region that serves as a place, and on which keys. */
public final class Visits {
  /**
   * One thread's presence. A thread that is there on two keys, such as two forks, has two of these.
   *
   * @param slot the thread's
   */
  public record Visit(int key, int group, int slot) {}

  /** The threads that gave one key and one group. Their order means nothing, so it is not saved. */
  private record Party(int key, int group, IntList slots) {}

  /** Sorted, so that the same visits save the same ints in whatever order they began. */
  private final List<Party> parties = new ArrayList<>();

  Visits() {}

  /** Adds a visit, and returns whether it is new. */
  public boolean add(Visit visit) {
    for (Party party : parties) {
      if (party.key == visit.key && party.group == visit.group) {
        boolean isNew = !party.slots.contains(visit.slot);
        if (isNew) {
          party.slots.addSorted(visit.slot);
        }
        return isNew;
      }
    }
    parties.add(new Party(visit.key, visit.group, new IntList()));
    parties.sort(Comparator.comparingInt(Party::key).thenComparingInt(Party::group));
    return add(visit);
  }

  void removeThread(int slot) {
    parties.removeIf(party -> party.slots.removeValue(slot) && party.slots.isEmpty());
  }

  public List<Visit> all() {
    List<Visit> visits = new ArrayList<>();
    for (Party party : parties) {
      for (int slot : party.slots.toArray()) {
        visits.add(new Visit(party.key, party.group, slot));
      }
    }
    return visits;
  }

  void transfer(Archive archive) {
    List<Party> before = List.copyOf(parties);
    int count = archive.word(before.size());
    parties.clear();
    for (int index = 0; index < count; index++) {
      Party party = archive.isRestoring() ? new Party(0, 0, new IntList()) : before.get(index);
      parties.add(new Party(archive.word(party.key), archive.word(party.group), party.slots));
      archive.threadSet(party.slots);
    }
  }
}
