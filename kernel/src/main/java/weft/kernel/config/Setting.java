package weft.kernel.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import weft.cpu.Machine;

/**
 * The table of settings. It feeds the command-line flags, {@code .option}, {@code #pragma weft},
 * the shell's {@code set} and the help. A kernel may have more schedulers than are named here, so
 * whoever knows the kernel passes their names in.
 */
@SuppressWarnings("ImmutableEnumChecker") // the lists of words are immutable
public enum Setting {
  CORES(Scope.MACHINE, 2, 1, Machine.MAX_CORES, "how many cores the machine has"),
  SCHEDULER(
      Scope.MACHINE,
      List.of("rr", "fcfs", "priority", "mlfq", "random"),
      "which ready thread gets a free core"),
  QUANTUM(Scope.MACHINE, 50, 1, 100_000_000, "the average time slice, in instructions"),
  INHERIT(Scope.MACHINE, List.of("off", "on"), "a lock's owner runs at its waiters' priority"),
  QUEUE(Scope.PROGRAM, words(QueuePolicy.values()), "whom a V, unlock or signal wakes"),
  MONITOR(Scope.PROGRAM, words(MonitorStyle.values()), "who has the monitor after a signal"),
  SPURIOUS(Scope.PROGRAM, List.of("off", "on"), "a Mesa wait may return unsignalled"),
  MEMORY(Scope.PROGRAM, words(MemoryModel.values()), "whether stores wait in a store buffer"),
  ROUNDS(Scope.PROGRAM, 3, 0, Integer.MAX_VALUE, "rounds before a thread stops at rest; 0: never");

  /** What a setting belongs to. */
  public enum Scope {
    /** One value for all that runs on a machine. */
    MACHINE,
    /** Each program has its own value, which its children inherit. */
    PROGRAM
  }

  private final Scope scope;
  private final List<String> words;
  private final Value standard;
  private final int least;
  private final int most;
  private final String help;

  Setting(Scope scope, int standard, int least, int most, String help) {
    this.scope = scope;
    this.words = List.of();
    this.standard = new Value(standard, Integer.toString(standard));
    this.least = least;
    this.most = most;
    this.help = help;
  }

  Setting(Scope scope, List<String> words, String help) {
    this.scope = scope;
    this.words = words;
    this.standard = new Value(0, words.get(0));
    this.least = 0;
    this.most = words.size() - 1;
    this.help = help;
  }

  private static List<String> words(Enum<?>[] values) {
    List<String> words = new ArrayList<>();
    for (Enum<?> value : values) {
      words.add(value.name().toLowerCase(Locale.ROOT));
    }
    return List.copyOf(words);
  }

  public static Optional<Setting> named(String name) {
    for (Setting setting : values()) {
      if (setting.name().equalsIgnoreCase(name)) {
        return Optional.of(setting);
      }
    }
    return Optional.empty();
  }

  /** Returns the name as users type it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Scope scope() {
    return scope;
  }

  public String help() {
    return help;
  }

  /** Returns the values that can be typed, the default first; none if the value is a number. */
  public List<String> choices() {
    return words;
  }

  /** Like {@link #choices()}, on a kernel that has these schedulers. */
  public List<String> choices(List<String> schedulers) {
    return this == SCHEDULER ? schedulers : words;
  }

  /** Returns whether the setting is just off or on, so that its flag takes no value. */
  public boolean isSwitch() {
    return words.contains("on");
  }

  /** Returns what may be typed, such as "sc, tso" or "a number from 1 to 64". */
  public String allowed() {
    return allowed(SCHEDULER.words);
  }

  /** Like {@link #allowed()}, on a kernel that has these schedulers. */
  public String allowed(List<String> schedulers) {
    return words.isEmpty()
        ? "a number from " + least + " to " + most
        : String.join(", ", choices(schedulers));
  }

  /** A value: its place among the choices or the number itself, and how users type it. */
  record Value(int number, String text) {}

  Value standard() {
    return standard;
  }

  Value parse(String text, List<String> schedulers) {
    String word = text.toLowerCase(Locale.ROOT);
    int value = words.isEmpty() ? number(text) : choices(schedulers).indexOf(word);
    if (value < least || (words.isEmpty() && value > most)) {
      throw new IllegalArgumentException(
          key()
              + " cannot be '"
              + text
              + "'; use "
              + (words.isEmpty() ? "" : "one of ")
              + allowed(schedulers));
    }
    // A scheduler has another place on another kernel, so only its name counts.
    return new Value(
        this == SCHEDULER ? 0 : value, words.isEmpty() ? Integer.toString(value) : word);
  }

  private static int number(String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException notANumber) {
      return -1;
    }
  }
}
