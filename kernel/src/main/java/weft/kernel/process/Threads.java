package weft.kernel.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.state.Table;

/** What a process knows about its threads as a group. */
public final class Threads {
  /** What tells the two tickets of one id apart. With more, a check would have more states. */
  static final int TURN = 1 << 12;

  /** The live threads that are not daemons. The process ends when there are none. */
  int workers;

  /** The live threads that {@code spawn} started. */
  int spawned;

  /** The object that {@code join_all} waits on, from the first spawn until it has returned. */
  int spawnEnd = Table.NONE;

  /** Whether there has been a second thread that nobody can wait for. */
  boolean strays;

  /** For each id less one, the index of its {@link ThreadEnd}, or {@link Table#NONE}. */
  private final IntList ends = new IntList();

  /** Whether tickets were given out, and the ids whose next ticket differs from their first. */
  boolean ticketed;

  private final IntList turned = new IntList();

  /** Whether the first thread may yet be made joinable, and its result if it has ended. */
  boolean firstUnclaimed = true;

  int firstResult;

  /** How many threads were started at each label, to number their names. */
  private final Map<String, Integer> namesakes = new TreeMap<>();

  Threads() {}

  /** Returns whether every other thread that the process ever had has ended and been waited for. */
  public boolean isSolitary() {
    return !strays && spawnEnd == Table.NONE && ends.isEmpty();
  }

  /** Returns whether a thread with this id was created, and has not been joined. */
  public boolean isUnjoined(int id) {
    return endOf(id) != Table.NONE;
  }

  /** Returns the present ticket of an id, and an error code unchanged. */
  public int ticketOf(int id) {
    ticketed = true;
    return turned.contains(id) ? id + TURN : id;
  }

  /** Makes the ticket of a thread that was joined stale. */
  void turnTicket(int id) {
    if (ticketed && !turned.removeValue(id)) {
      turned.addSorted(id);
    }
  }

  int endOf(int id) {
    return id >= 1 && id <= ends.size() ? ends.get(id - 1) : Table.NONE;
  }

  void setEnd(int id, int object) {
    while (ends.size() < id) {
      ends.add(Table.NONE);
    }
    ends.set(id - 1, object);
    while (!ends.isEmpty() && ends.get(ends.size() - 1) == Table.NONE) {
      ends.removeAt(ends.size() - 1);
    }
  }

  String nextName(String label) {
    return label + "[" + (namesakes.merge(label, 1, Integer::sum) - 1) + "]";
  }

  void release(Kernel kernel) {
    ends.add(spawnEnd);
    for (int index : ends.toArray()) {
      if (index != Table.NONE) {
        kernel.objects().get(index).release();
      }
    }
    ends.clear();
    spawnEnd = Table.NONE;
    spawned = 0;
    turned.clear();
    ticketed = false;
    firstUnclaimed = true;
    firstResult = 0;
  }

  void transfer(Archive archive) {
    workers = archive.word(workers);
    spawned = archive.word(spawned);
    spawnEnd = archive.word(spawnEnd);
    strays = archive.flag(strays);
    archive.list(ends);
    ticketed = archive.flag(ticketed);
    archive.list(turned);
    firstUnclaimed = archive.flag(firstUnclaimed);
    firstResult = archive.word(firstResult);
  }

  void transferNotes(Archive archive) {
    List<String> labels = new ArrayList<>(namesakes.keySet());
    int count = archive.word(labels.size());
    if (archive.isRestoring()) {
      namesakes.clear();
    }
    for (int index = 0; index < count; index++) {
      String label = archive.text(archive.isRestoring() ? "" : labels.get(index));
      namesakes.put(label, archive.word(namesakes.getOrDefault(label, 0)));
    }
  }
}
