package weft.cpu.memory;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The segment table of one process. The MMU looks every address up in it, so a process can reach
 * nothing but its own segments.
 *
 * <p>Real systems page their memory. Whole segments are enough to show protection and sharing.
 */
public final class AddressSpace {
  private final int[] code;
  private final Segment data;
  private List<Zone> zones = List.of();
  private int unprotected;

  /** The addresses between the two zones that were looked between last. It too is a cache. */
  private transient int openFrom;

  private transient int openTo;
  private final NavigableMap<Integer, Segment> segments = new TreeMap<>();
  private final IntFunction<@Nullable Segment> borrowed;

  /** The segment that was found last: a TLB with one entry. It is a cache, and so is not saved. */
  private transient Segment recent;

  /**
   * Maps a program's segments.
   *
   * @param borrowed given an address among the stacks or the shared segments, which have owners of
   *     their own, finds the segment of that area
   */
  public AddressSpace(
      int[] code, int[] constants, Segment data, IntFunction<@Nullable Segment> borrowed) {
    this.code = code;
    this.data = data;
    unprotected = data.length();
    this.borrowed = borrowed;
    this.recent = data;
    map(Segment.readOnly(Layout.CODE, code));
    map(Segment.readOnly(Layout.CONSTANTS, constants));
    map(data);
  }

  /** Returns the words of the code segment, for fetching. They must not be changed. */
  public int[] code() {
    return code;
  }

  public Segment data() {
    return data;
  }

  /** Protects parts of the data segment. The zones are in address order. */
  public void protect(List<Zone> all) {
    zones = all;
    unprotected = all.isEmpty() ? data.length() : all.get(0).start() - data.start();
    openTo = 0;
  }

  /** Returns how many words of the data segment come before its first zone. */
  public int unprotected() {
    return unprotected;
  }

  /** Returns the zone that holds this address, or null. */
  public @Nullable Zone zoneAt(int address) {
    return address >= openFrom && address < openTo ? null : searchZones(address);
  }

  private @Nullable Zone searchZones(int address) {
    int next = Zone.firstEndingAfter(zones, address);
    if (next < zones.size() && zones.get(next).start() <= address) {
      return zones.get(next);
    }
    openFrom = next == 0 ? 0 : zones.get(next - 1).end();
    openTo = next == zones.size() ? Integer.MAX_VALUE : zones.get(next).start();
    return null;
  }

  public void map(Segment segment) {
    segments.put(segment.start(), segment);
  }

  /** Returns the last segment that starts at or below this address, but for borrowed ones. */
  public @Nullable Segment below(int address) {
    Map.Entry<Integer, Segment> entry = segments.floorEntry(address);
    return entry == null ? null : entry.getValue();
  }

  public void unmap(Segment segment) {
    segments.remove(segment.start());
    recent = data;
  }

  /** Returns the segments that start from {@code from} and below {@code to}, lowest first. */
  public Collection<Segment> between(int from, int to) {
    return Collections.unmodifiableCollection(segments.subMap(from, to).values());
  }

  /** Returns the segment that holds this address, or null if it is not mapped. */
  public @Nullable Segment find(int address) {
    if (recent.contains(address)) {
      return recent;
    }
    Segment nearest = nearest(address);
    if (nearest == null || !nearest.contains(address)) {
      return null;
    }
    if (!isBorrowed(address)) {
      recent = nearest;
    }
    return nearest;
  }

  /** Returns the segment that this address is in, or has run past the end of. */
  public @Nullable Segment nearest(int address) {
    return isBorrowed(address) ? borrowed.apply(address) : below(address);
  }

  private static boolean isBorrowed(int address) {
    return Layout.isStack(address) || Layout.isShared(address);
  }
}
