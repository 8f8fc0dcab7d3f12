package weft.kernel.state;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.state.Archive;

/** Numbered parts of one kind. A new part takes the lowest free index. */
public final class Table<T extends Part> {
  /** The index that names no part. */
  public static final int NONE = -1;

  /** Says how to make a blank part of the right class when restoring. */
  public interface Maker<T> {
    /** Returns a number, 0 or more, that {@link #blank} takes. */
    default int typeOf(T part) {
      return 0;
    }

    T blank(int type, int index);
  }

  private final PartKind kind;
  private final Maker<T> maker;
  private final List<@Nullable T> rows = new ArrayList<>();
  private final BitSet used = new BitSet();
  private @Nullable Footprint footprint;

  public Table(PartKind kind, Maker<T> maker) {
    this.kind = kind;
    this.maker = maker;
  }

  public void setFootprint(@Nullable Footprint footprint) {
    this.footprint = footprint;
  }

  /** Returns the part at an index that is known to be in use. */
  public T get(int index) {
    T part = find(index);
    if (part == null) {
      throw new IllegalStateException("there is no " + kind + " " + index);
    }
    return part;
  }

  /** Returns the part at this index, or null. */
  public @Nullable T find(int index) {
    if (footprint != null && index >= 0) {
      footprint.touched(kind, index);
    }
    return row(index);
  }

  /** Like {@link #find}, for reports and scheduling, which must not steer a system call. */
  public @Nullable T peek(int index) {
    if (footprint != null && index >= 0) {
      footprint.peeked(kind, index);
    }
    return row(index);
  }

  private @Nullable T row(int index) {
    return index >= 0 && index < rows.size() ? rows.get(index) : null;
  }

  /** Returns all the parts, by index. */
  public List<T> all() {
    if (footprint != null) {
      footprint.touchedEverything();
    }
    return parts();
  }

  /**
   * Like {@link #all}, for a caller that changes none of them. The checker then has less to save.
   */
  public List<T> survey() {
    searched();
    return peekAll();
  }

  /** Like {@link #all}, for reports and scheduling, which must not steer a system call. */
  public List<T> peekAll() {
    if (footprint != null) {
      footprint.peekedAtAll();
    }
    return parts();
  }

  private List<T> parts() {
    List<T> parts = new ArrayList<>();
    for (T part : rows) {
      if (part != null) {
        parts.add(part);
      }
    }
    return parts;
  }

  public int count() {
    searched();
    return used.cardinality();
  }

  /** Returns the index that the next new part should take. */
  public int freeIndex() {
    searched();
    return used.nextClearBit(0);
  }

  /** Returns one more than the highest index in use. */
  public int extent() {
    if (footprint != null) {
      footprint.peekedAtAll();
    }
    return used.length();
  }

  /** Stores a part at an index, or with null removes the one that is there. */
  public void put(int index, @Nullable T part) {
    if (footprint != null) {
      footprint.touched(kind, index);
    }
    set(index, part);
  }

  private void set(int index, @Nullable T part) {
    while (rows.size() <= index) {
      rows.add(null);
    }
    rows.set(index, part);
    used.set(index, part != null);
  }

  private void searched() {
    if (footprint != null) {
      footprint.surveyed();
    }
  }

  /** Saves or restores one row, which may be empty. */
  public void transfer(int index, Archive archive) {
    T part = row(index);
    int before = part == null ? NONE : maker.typeOf(part);
    int type = archive.word(before);
    if (type != before) {
      part = type == NONE ? null : maker.blank(type, index);
      set(index, part);
    }
    if (part != null) {
      part.transfer(archive);
    }
  }

  /** Saves or restores every row. Restoring makes every part anew. */
  public void transfer(Archive archive) {
    int extent = archive.word(extent());
    if (archive.isRestoring()) {
      rows.clear();
      used.clear();
    }
    for (int index = 0; index < extent; index++) {
      transfer(index, archive);
    }
  }
}
