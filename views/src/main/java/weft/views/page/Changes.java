package weft.views.page;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A map that remembers which of its entries have changed since the last frame. */
final class Changes<K extends Comparable<K>, V> {
  private final Map<K, V> present = new HashMap<>();
  private Map<K, @Nullable V> changed = new TreeMap<>();

  /** Sets an entry, or with null removes it. */
  void set(K key, @Nullable V value) {
    V before = value == null ? present.remove(key) : present.put(key, value);
    if (!Objects.equals(before, value)) {
      changed.put(key, value);
    }
  }

  /** Gives an entry its last value, and keeps no memory of it after the next frame. */
  void retire(K key, V value) {
    present.remove(key);
    changed.put(key, value);
  }

  Set<K> keys() {
    return present.keySet();
  }

  boolean hasChanged() {
    return !changed.isEmpty();
  }

  /** Returns the changes, and starts to gather new ones. */
  Map<K, @Nullable V> take() {
    if (changed.isEmpty()) {
      return Map.of();
    }
    Map<K, @Nullable V> taken = changed;
    changed = new TreeMap<>();
    return taken;
  }
}
