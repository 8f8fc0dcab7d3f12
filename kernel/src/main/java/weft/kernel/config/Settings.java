package weft.kernel.config;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable choice of some settings; the others have their defaults. Layers combine with {@link
 * #overriddenBy}: a program's own options first, then the user's flags.
 */
public final class Settings {
  public static final Settings DEFAULTS = new Settings(new EnumMap<>(Setting.class));

  private final EnumMap<Setting, Setting.Value> chosen;

  private Settings(EnumMap<Setting, Setting.Value> chosen) {
    this.chosen = chosen;
  }

  /** Reads pairs such as {@code "cores 1 monitor mesa"}. */
  public static Settings of(String pairs) {
    return of(pairs, Setting.SCHEDULER.choices());
  }

  /** Reads pairs for a kernel that has these schedulers. */
  public static Settings of(String pairs, List<String> schedulers) {
    Settings settings = DEFAULTS;
    StringTokenizer words = new StringTokenizer(pairs);
    while (words.hasMoreTokens()) {
      String name = words.nextToken();
      Setting setting =
          Setting.named(name)
              .orElseThrow(() -> new IllegalArgumentException("there is no setting " + name));
      settings = settings.with(setting, words.hasMoreTokens() ? words.nextToken() : "", schedulers);
    }
    return settings;
  }

  /** Reads pairs from a file, which may name a scheduler that the present kernel lacks. */
  public static Settings stored(String pairs) {
    List<String> names = new ArrayList<>(Setting.SCHEDULER.choices());
    for (String word : pairs.split(" ", -1)) {
      if (isSchedulerName(word)) {
        names.add(word);
      }
    }
    return of(pairs, names);
  }

  /** Returns whether a flag, an option and a pragma could all spell this name. */
  public static boolean isSchedulerName(String name) {
    return name.matches("[a-z][a-z_0-9]*");
  }

  /**
   * Returns these settings with one more chosen.
   *
   * @throws IllegalArgumentException with a message for the user, if the value is not allowed
   */
  public Settings with(Setting setting, String value) {
    return with(setting, value, Setting.SCHEDULER.choices());
  }

  /** Like {@link #with(Setting, String)}, for a kernel that has these schedulers. */
  public Settings with(Setting setting, String value, List<String> schedulers) {
    EnumMap<Setting, Setting.Value> copy = new EnumMap<>(chosen);
    copy.put(setting, setting.parse(value, schedulers));
    return new Settings(copy);
  }

  /** Returns these settings with one of them no longer chosen. */
  public Settings without(Setting setting) {
    EnumMap<Setting, Setting.Value> copy = new EnumMap<>(chosen);
    copy.remove(setting);
    return new Settings(copy);
  }

  public Settings overriddenBy(Settings stronger) {
    EnumMap<Setting, Setting.Value> copy = new EnumMap<>(chosen);
    copy.putAll(stronger.chosen);
    return new Settings(copy);
  }

  /** Returns whether somebody chose this setting, even if they chose its default. */
  public boolean isChosen(Setting setting) {
    return chosen.containsKey(setting);
  }

  /** Returns a setting's value as users type it. */
  public String text(Setting setting) {
    return chosen.getOrDefault(setting, setting.standard()).text();
  }

  private int value(Setting setting) {
    return chosen.getOrDefault(setting, setting.standard()).number();
  }

  public int cores() {
    return value(Setting.CORES);
  }

  public String scheduler() {
    return text(Setting.SCHEDULER);
  }

  public int quantum() {
    return value(Setting.QUANTUM);
  }

  public boolean inherit() {
    return value(Setting.INHERIT) != 0;
  }

  public QueuePolicy queue() {
    return QueuePolicy.values()[value(Setting.QUEUE)];
  }

  public MonitorStyle monitor() {
    return MonitorStyle.values()[value(Setting.MONITOR)];
  }

  public boolean spurious() {
    return value(Setting.SPURIOUS) != 0;
  }

  public MemoryModel memory() {
    return MemoryModel.values()[value(Setting.MEMORY)];
  }

  public int rounds() {
    return value(Setting.ROUNDS);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && chosen.equals(settings.chosen);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the chosen settings in the form that {@link #of} reads. */
  @Override
  public String toString() {
    StringJoiner pairs = new StringJoiner(" ");
    for (Setting setting : chosen.keySet()) {
      pairs.add(setting.key()).add(text(setting));
    }
    return pairs.toString();
  }
}
