package weft.checker.inspect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import weft.cpu.state.Archive;
import weft.cpu.state.ArchiveReader;
import weft.cpu.state.ArchiveWriter;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Slip;
import weft.kernel.process.UserThread;
import weft.kernel.sched.Scheduler;
import weft.kernel.sched.Schedulers;
import weft.kernel.state.Part;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.WaitQueue;

/**
 * Tests that a save holds all of an added object: it saves the object, restores that into a blank
 * one, and compares the two field by field.
 */
public final class SavedFields {
  private static final int LONGEST_VALUE = 40;

  private SavedFields() {}

  /** Returns what the author's fields of an object hold, by their names. */
  public static Map<String, String> of(KernelObject object) {
    Map<String, String> values = new LinkedHashMap<>();
    Values.of(object).forEach((field, value) -> values.put(Values.nameOf(field), value));
    return values;
  }

  /** Makes sure that a snapshot, which has the object's notes too, would lose nothing. */
  public static void requireInSnapshot(KernelObject object, Kernel kernel) {
    require(
        object,
        blankOf(object, kernel),
        "transferFields",
        (part, archive) -> {
          part.transfer(archive);
          part.transferNotes(archive);
        });
  }

  /** Makes sure that a state of a check, which has no notes and no names, would lose nothing. */
  public static void requireInState(KernelObject object, Kernel kernel) {
    require(object, blankOf(object, kernel), "transferFields", KernelObject::transfer);
    List<String> threadNames = kernel.threads().peekAll().stream().map(UserThread::name).toList();
    for (Field field : Values.fields(object.getClass())) {
      Values met = new Values();
      met.write(field, object);
      if (met.names.stream()
          .anyMatch(
              name ->
                  name instanceof ThreadLabel label
                      ? label.slot() >= 0
                      : threadNames.contains(name))) {
        throw new Slip(
            "The field "
                + Values.nameOf(field)
                + " keeps a thread's name or label, and the threads of a check have none. Keep thread.slot(), and save it with archive.thread.");
      }
    }
  }

  /** Makes sure that a snapshot would lose nothing of a kernel's scheduler. */
  static void requireInSnapshot(Kernel kernel) {
    Scheduler scheduler = kernel.dispatcher().scheduler();
    Scheduler blank = Schedulers.make(kernel);
    require(scheduler, blank, "transfer", Scheduler::transfer);
    if (blank.size() != scheduler.size()) {
      throw new Slip(
          scheduler.getClass().getName()
              + ".transfer does not save the ready queue. Begin it with super.transfer(archive).");
    }
  }

  private static KernelObject blankOf(KernelObject object, Kernel kernel) {
    String name = object.getClass().getName();
    KernelObject blank =
        object.type() == null ? null : object.type().blank().make(kernel, object.index());
    if (blank == null
        || blank.getClass() != object.getClass()
        || !blank.type().equals(object.type())) {
      throw new Slip(
          name
              + ".type must always return the one constant that makes a "
              + object.getClass().getSimpleName()
              + ", as in: static final ObjectType<"
              + object.getClass().getSimpleName()
              + "> TYPE = new ObjectType<>(...);");
    }
    if (blank.queueCount() != object.queueCount()) {
      throw new Slip(
          name
              + " calls newQueue after it has been made, so a restored copy lacks that queue. Make every queue in a field's initializer or the constructor; for a number of queues that varies, use one queue, and tell its waiters apart by their waitKey.");
    }
    if (blank.describe() == null) {
      throw new Slip(name + ".describe returns null. Return its state in a few words.");
    }
    return blank;
  }

  private static <T> void require(
      T object, T blank, String method, BiConsumer<T, Archive> transfer) {
    Values.fields(object.getClass()).forEach(field -> requireNoPart(field, object));
    Map<Field, String> before = Values.of(object);
    ArchiveWriter saved = new ArchiveWriter();
    transfer.accept(object, saved);
    compare(before, object, "is changed by saving it with " + method, method);
    try {
      transfer.accept(blank, new ArchiveReader(saved.toArray()));
    } catch (ArrayIndexOutOfBoundsException tooFar) {
      if (!tooFar.getStackTrace()[0].getClassName().equals(ArchiveReader.class.getName())) {
        throw tooFar;
      }
      throw new Slip(
          object.getClass().getName()
              + "."
              + method
              + " restores more words than it saved. It must make the same calls both ways, so transfer a length or a flag before what depends on it.");
    }
    compare(before, blank, "is not saved and restored by " + method, method);
  }

  private static void requireNoPart(Field field, Object object) {
    Values.requireOpen(field, object);
    Values met = new Values();
    met.write(field, object);
    for (Part part : met.parts) {
      String instead =
          part instanceof UserThread
              ? "thread.slot(), save it with archive.thread, and fetch the thread with kernel.threads().get(slot)"
              : part instanceof KernelObject
                  ? "object.index(), and fetch the object with kernel.objects().get(index)"
                  : "process.pid(), and fetch the process with kernel.processes().get(pid - 1)";
      throw new Slip(
          "The field "
              + Values.nameOf(field)
              + " keeps a reference to a "
              + part.getClass().getSimpleName()
              + ", which is made anew whenever a check or the debugger goes back. Keep "
              + instead
              + ".");
    }
  }

  private static void compare(
      Map<Field, String> wanted, Object object, String fault, String method) {
    Values.of(object)
        .forEach(
            (field, value) -> {
              String original = Objects.requireNonNull(wanted.get(field));
              if (!value.equals(original)) {
                throw new Slip(
                    "The field "
                        + Values.nameOf(field)
                        + " "
                        + fault
                        + ": it held "
                        + clip(original)
                        + ", and came back as "
                        + clip(value)
                        + ". "
                        + cure(field, method));
              }
            });
  }

  private static String clip(String value) {
    return value.length() <= LONGEST_VALUE ? value : value.substring(0, LONGEST_VALUE) + "...";
  }

  private static String cure(Field field, String method) {
    Class<?> type = field.getType();
    String name = field.getName();
    if (type == WaitQueue.class) {
      return "Make every queue when the object is made, and never change the field: private final WaitQueue "
          + name
          + " = newQueue();";
    }
    String word =
        type.isEnum()
            ? "constant"
            : Map.<Class<?>, String>of(
                    int.class,
                    "word",
                    boolean.class,
                    "flag",
                    long.class,
                    "wide",
                    String.class,
                    "text")
                .get(type);
    String line =
        word != null
            ? name + " = archive." + word + "(" + name + ");"
            : type == IntList.class
                ? "archive.list(" + name + ");"
                : type == int[].class
                    ? name
                        + " = Arrays.copyOf("
                        + name
                        + ", archive.word("
                        + name
                        + ".length)); archive.words("
                        + name
                        + ", 0, "
                        + name
                        + ".length);"
                    : null;
    if (type == int[].class && Modifier.isFinal(field.getModifiers())) {
      line = "archive.words(" + name + ", 0, " + name + ".length);";
    }
    return line == null
        ? "An archive holds ints, so keep it as ints or an IntList, and list those in "
            + method
            + "."
        : "Write this in " + method + ": " + line;
  }
}
