package weft.checker.inspect;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import weft.cpu.chance.SeededChooser;
import weft.cpu.state.ArchiveWriter;
import weft.cpu.state.IntList;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Slip;
import weft.kernel.state.Part;
import weft.kernel.sync.WaitQueue;

/**
 * Writes out what the fields of added code hold, by reflection, so that they can be compared. It
 * goes into arrays, collections and the author's own classes, and stops at Weft's.
 */
final class Values {
  private static final int DEEPEST = 200;

  /** Java's objects that never change, or that show all they hold in toString. */
  private static final Pattern PLAIN =
      Pattern.compile(
          """
    java\\.(lang\\.(Boolean|Character|Class|Object|String(Builder|Buffer))
      | util\\.(BitSet|Locale|Optional(Int|Long|Double)|regex\\.Pattern|logging\\..+|.*Comparator.*)
      | util\\.concurrent\\.(atomic\\.Atomic(Boolean|(Integer|Long)Array)|locks\\..+)
      | io\\.(File|Print(Stream|Writer)) | time\\..+) | sun\\.nio\\.(cs|fs)\\..+
    """,
          Pattern.COMMENTS);

  /** The objects that the value being written lies inside. */
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The author's classes, the parts of the kernel, and the texts and labels that were met. */
  final Set<Class<?>> classes = new LinkedHashSet<>();

  final List<Part> parts = new ArrayList<>();
  final List<Object> names = new ArrayList<>();

  /** The classes of Java's that were met, and whose objects can change without showing it. */
  final List<Class<?>> closed = new ArrayList<>();

  /** Returns the fields that the author gave an object, with what each holds. */
  static Map<Field, String> of(Object object) {
    Map<Field, String> values = new LinkedHashMap<>();
    for (Field field : fields(object.getClass())) {
      values.put(field, new Values().write(field, object));
    }
    return values;
  }

  /** Returns the instance fields of a class and of those above it that are added code too. */
  static List<Field> fields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> level = type;
        level != null && AddedCode.isAdded(level);
        level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  static String nameOf(Field field) {
    return field.getDeclaringClass().getName() + "." + field.getName();
  }

  static @Nullable Object read(Field field, @Nullable Object owner) {
    try {
      field.setAccessible(true);
      return field.get(owner);
    } catch (IllegalAccessException cannotHappen) {
      throw new LinkageError(field.toString(), cannotHappen);
    }
  }

  /** Writes out a field of an object, or with null a static field. */
  String write(Field field, @Nullable Object owner) {
    if (owner != null) {
      open.add(owner);
    }
    return write(read(field, owner));
  }

  String write(@Nullable Object value) {
    if (value instanceof String || value instanceof ThreadLabel) {
      names.add(value);
      return '"' + value.toString() + '"';
    }
    if (value == null
        || value instanceof Number
        || value instanceof IntList
        || value instanceof WaitQueue) {
      return String.valueOf(value);
    }
    if (open.size() > DEEPEST || !open.add(value)) {
      return "...";
    }
    String text = writeInside(value);
    open.remove(value);
    return text;
  }

  private String writeInside(Object value) {
    Class<?> type = value.getClass();
    List<String> pieces = new ArrayList<>();
    if (value instanceof Part part) {
      parts.add(part);
      return type.getSimpleName();
    } else if (type.isArray()) {
      for (int index = 0; index < Array.getLength(value); index++) {
        pieces.add(write(Array.get(value, index)));
      }
    } else if (value instanceof Collection<?> collection) {
      collection.forEach(element -> pieces.add(write(element)));
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, element) -> pieces.add(write(key) + "=" + write(element)));
    } else if (value instanceof Optional<?> optional) {
      return write(optional.orElse(null));
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return write(entry.getKey()) + "=" + write(entry.getValue());
    } else if (value instanceof SeededChooser chooser) {
      ArchiveWriter state = new ArchiveWriter();
      chooser.transfer(state);
      return write(state.toArray());
    } else if (AddedCode.isAdded(type)) {
      classes.add(type);
      pieces.addAll(value instanceof Enum<?> constant ? List.of(constant.name()) : List.of());
      noteIfClosed(type);
    } else {
      noteIfClosed(type);
      return plain(value);
    }
    boolean keepsOrder = value instanceof LinkedHashSet<?> || value instanceof LinkedHashMap<?, ?>;
    if (!keepsOrder
        && (value instanceof Set<?>
            || value instanceof Map<?, ?>
            || value instanceof PriorityQueue<?>)) {
      Collections.sort(pieces);
    }
    // A class of the author's may be a collection too.
    fields(type).forEach(field -> pieces.add(write(read(field, value))));
    return pieces.toString();
  }

  private void noteIfClosed(Class<?> type) {
    Class<?> base = type;
    while (AddedCode.isAdded(base)) {
      base = base.getSuperclass();
    }
    boolean harmless =
        type.isHidden()
            || base == Record.class
            || Enum.class.isAssignableFrom(base)
            || !base.getModule().isNamed()
            || PLAIN.matcher(base.getName()).matches();
    if (!harmless) {
      closed.add(base);
    }
  }

  /** Makes sure that a change to what a field holds would be seen. */
  static void requireOpen(Field field, @Nullable Object owner) {
    Values met = new Values();
    met.write(field, owner);
    if (!met.closed.isEmpty()) {
      throw new Slip(
          "The "
              + (owner == null ? "static field " : "field ")
              + nameOf(field)
              + " holds a "
              + met.closed.get(0).getName()
              + ", which Weft can neither look into nor save. Keep what changes as ints or an IntList, in "
              + Guard.HOME
              + ".");
    }
  }

  /** Of Weft's objects and Java's, those that are values say so in toString. */
  private static String plain(Object value) {
    Class<?> type = value.getClass();
    if (value instanceof Enum<?> || type.getName().startsWith("java.")) {
      String text = value.toString();
      return text.startsWith(type.getName() + "@") ? type.getSimpleName() : text;
    }
    return type.getSimpleName();
  }
}
