package weft.kernel.sched;

import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import weft.cpu.TrapHandler;
import weft.cpu.state.Archive;

/**
 * The threads that are to be woken at a certain time, earliest first. Each has at most one alarm.
 */
final class Alarms {
  private record Alarm(long time, int slot) implements Comparable<Alarm> {
    @Override
    public int compareTo(Alarm other) {
      return time != other.time
          ? Long.compare(time, other.time)
          : Integer.compare(slot, other.slot);
    }
  }

  private final TreeSet<Alarm> byTime = new TreeSet<>();
  private final Map<Integer, Alarm> bySlot = new TreeMap<>();

  void set(int slot, long time) {
    cancel(slot);
    Alarm alarm = new Alarm(time, slot);
    byTime.add(alarm);
    bySlot.put(slot, alarm);
  }

  void cancel(int slot) {
    Alarm alarm = byTime.isEmpty() ? null : bySlot.remove(slot);
    if (alarm != null) {
      byTime.remove(alarm);
    }
  }

  boolean isSet(int slot) {
    return bySlot.containsKey(slot);
  }

  void clear() {
    byTime.clear();
    bySlot.clear();
  }

  long earliest() {
    return byTime.isEmpty() ? TrapHandler.NEVER : byTime.first().time();
  }

  /** Removes the earliest alarm and returns its thread's slot. */
  int takeEarliest() {
    int slot = byTime.first().slot();
    cancel(slot);
    return slot;
  }

  /** Saves or restores the alarms as distances from now, so that the clock is no part of them. */
  void transfer(Archive archive, long now) {
    int count = archive.word(byTime.size());
    if (archive.isRestoring()) {
      clear();
      for (int index = 0; index < count; index++) {
        set(archive.word(0), now + archive.wide(0));
      }
    } else {
      for (Alarm alarm : byTime) {
        archive.word(alarm.slot());
        archive.wide(alarm.time() - now);
      }
    }
  }
}
