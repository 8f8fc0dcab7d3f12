package weft.kernel.rig;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.cpu.Console;
import weft.cpu.Probe;
import weft.cpu.memory.Segment;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.event.Events;
import weft.kernel.state.Footprint;
import weft.kernel.state.Table;

/**
 * Compares two kernels field by field, by reflection. If one was restored from a save of the other,
 * each difference is a field that the save left out. A cache is marked {@code transient}, and is
 * not compared.
 */
public final class Audit {
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<String> differences = new ArrayList<>();

  private Audit() {}

  /** Returns the path of each field that differs. */
  public static List<String> differences(Kernel original, Kernel restored) {
    Audit audit = new Audit();
    audit.compare("kernel", original, restored);
    return audit.differences;
  }

  /** Listeners, caches and wiring: what is meant to differ. */
  private static boolean isNotState(@Nullable Object value) {
    return value instanceof Events
        || value instanceof Probe
        || value instanceof Footprint
        || (value != null && value.getClass().isSynthetic());
  }

  @SuppressWarnings("ReferenceEquality")
  private void compare(String path, @Nullable Object left, @Nullable Object right) {
    if (left == right || isNotState(left) || isNotState(right)) {
      return;
    }
    if (left == null || right == null || left.getClass() != right.getClass()) {
      if (left instanceof Collection<?> && right instanceof Collection<?>) {
        compareAll(path, contents(left), contents(right));
      } else {
        differences.add(path);
      }
      return;
    }
    List<?> contents = contents(left);
    if (contents != null) {
      compareAll(path, contents, contents(right));
    } else if (left instanceof Enum<?> || left.getClass().getName().startsWith("java.")) {
      if (!left.equals(right)) {
        differences.add(path);
      }
    } else if (seen.add(left)) {
      compareFields(path, left, right);
    }
  }

  private void compareAll(String path, @Nullable List<?> left, @Nullable List<?> right) {
    if (left == null || right == null || left.size() != right.size()) {
      differences.add(path);
      return;
    }
    for (int index = 0; index < left.size(); index++) {
      compare(path + "[" + index + "]", left.get(index), right.get(index));
    }
  }

  /** Returns what a container holds, without its spare capacity; null for any other object. */
  private static @Nullable List<?> contents(Object value) {
    if (value instanceof IntList list) {
      return List.of(list.toString());
    }
    if (value instanceof Table<?> table) {
      return IntStream.range(0, table.extent()).mapToObj(table::peek).toList();
    }
    if (value instanceof Console console) {
      return List.of(Arrays.toString(console.typed()), console.isClosed());
    }
    if (value instanceof Segment segment) {
      int[] words =
          segment.isWritable()
              ? IntStream.range(segment.firstUsed(), segment.end()).map(segment::read).toArray()
              : new int[0];
      return List.of(segment.start(), segment.length(), Arrays.toString(words));
    }
    if (value instanceof Map<?, ?> map) {
      return List.of(new ArrayList<>(map.keySet()), new ArrayList<>(map.values()));
    }
    if (value instanceof Collection<?> collection) {
      return new ArrayList<>(collection);
    }
    return value.getClass().isArray()
        ? IntStream.range(0, Array.getLength(value))
            .mapToObj(index -> Array.get(value, index))
            .toList()
        : null;
  }

  private void compareFields(String path, Object left, Object right) {
    for (Class<?> type = left.getClass();
        type != Object.class && type != Record.class;
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && !Modifier.isTransient(field.getModifiers())) {
          field.setAccessible(true);
          try {
            compare(path + "." + field.getName(), field.get(left), field.get(right));
          } catch (IllegalAccessException cannotHappen) {
            throw new LinkageError(field.toString(), cannotHappen);
          }
        }
      }
    }
  }
}
