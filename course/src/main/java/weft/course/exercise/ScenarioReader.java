package weft.course.exercise;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.DeclaredThread;
import weft.userland.rules.Rules;

/**
 * Reads the keys that may stand at the top of exercise.toml, for all checks, and again in one
 * check.
 */
final class ScenarioReader {
  static final Scenario DEFAULTS =
      new Scenario(
          Map.of(),
          Map.of(),
          Settings.of("queue fifo monitor hoare spurious on"),
          Set.of(Primitive.values()),
          new Rules(List.of(), List.of(), OptionalInt.empty(), List.of()),
          List.of(),
          "",
          300_000);

  private static final List<String> COMMON = List.of("sizes", "semantics", "primitives", "states");
  private static final List<String> WHOLE =
      List.of("exclusive", "shared", "at-most", "invariant", "arguments", "input");
  private static final List<Setting> SEMANTICS =
      List.of(Setting.QUEUE, Setting.MONITOR, Setting.SPURIOUS, Setting.MEMORY);
  private static final int MOST_STATES = 20_000_000;

  private ScenarioReader() {}

  static List<String> keys(boolean wholePrograms) {
    return Stream.concat(COMMON.stream(), wholePrograms ? WHOLE.stream() : Stream.of("driver"))
        .toList();
  }

  /** Returns a scenario with the changes that a table makes. */
  static Scenario read(Table table, Scenario base) {
    Rules rules = base.rules();
    OptionalInt atMost = table.number("at-most", 1, DeclaredThread.MOST);
    return new Scenario(
        constants(table, "sizes", base.sizes()),
        constants(table, "driver", base.driver()),
        table
            .table("semantics")
            .map(given -> semantics(given, base.semantics()))
            .orElse(base.semantics()),
        table
            .texts("primitives")
            .map(
                words ->
                    words.stream()
                        .map(
                            word ->
                                table.oneOf("primitives", word, Primitive.values(), Primitive::key))
                        .collect(Collectors.toUnmodifiableSet()))
            .orElse(base.primitives()),
        new Rules(
            table.texts("exclusive").orElse(rules.exclusive()),
            table.texts("shared").orElse(rules.shared()),
            atMost.isPresent() ? atMost : rules.atMost(),
            table.texts("invariant").orElse(rules.invariants())),
        table.texts("arguments").orElse(base.arguments()),
        table.text("input").orElse(base.input()),
        table.number("states", 1, MOST_STATES).orElse(base.states()));
  }

  private static Map<String, String> constants(Table outer, String key, Map<String, String> base) {
    Map<String, String> constants = new TreeMap<>(base);
    outer
        .table(key)
        .ifPresent(
            table -> {
              for (String name : table.keys()) {
                if (!name.matches("[A-Za-z_][A-Za-z_0-9]*")) {
                  throw table.error(name, "'" + name + "' cannot be the name of a constant", "");
                }
                constants.put(
                    name,
                    Integer.toString(
                        table.number(name, -Integer.MAX_VALUE, Integer.MAX_VALUE).orElseThrow()));
              }
            });
    return Collections.unmodifiableMap(constants);
  }

  private static Settings semantics(Table table, Settings base) {
    table.allowOnly(SEMANTICS.stream().map(Setting::key).toList());
    Settings settings = base;
    for (Setting setting : SEMANTICS) {
      try {
        settings =
            table.has(setting.key()) ? settings.with(setting, table.word(setting.key())) : settings;
      } catch (IllegalArgumentException refused) {
        throw table.error(setting.key(), String.valueOf(refused.getMessage()), "");
      }
    }
    return settings;
  }
}
