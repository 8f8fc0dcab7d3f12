package weft.course.exercise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Source;
import weft.userland.source.Spelling;

/** One table of exercise.toml. Whatever is wrong with a value is told with its line. */
record Table(Source file, TomlTable values, @Nullable TomlPosition start) {
  static Table parse(Source file) {
    TomlParseResult parsed;
    try {
      parsed = Toml.parse(file.text());
    } catch (StackOverflowError deep) {
      throw BuildException.about(file.name(), "its brackets are nested too deeply", "");
    }
    Table table = new Table(file, parsed, null);
    if (parsed.hasErrors()) {
      TomlParseError first = parsed.errors().get(0);
      throw table.errorAt(first.position(), "this is not TOML: " + first.getMessage(), "");
    }
    return table;
  }

  BuildException error(String key, String message, String hint) {
    return errorAt(has(key) ? values.inputPositionOf(List.of(key)) : start, message, hint);
  }

  private BuildException errorAt(@Nullable TomlPosition at, String message, String hint) {
    return new BuildException(
        file.diagnostic(
            Diagnostic.Severity.ERROR,
            at == null ? 0 : at.line(),
            at == null ? 0 : at.column(),
            message,
            hint));
  }

  /** A key that is misspelt would silently change the marks. */
  void allowOnly(List<String> keys) {
    for (String key : keys()) {
      if (!keys.contains(key)) {
        throw error(
            key,
            "there is no key '" + key + "' here",
            Spelling.hint(key, keys, "there are " + String.join(", ", keys)));
      }
    }
  }

  Set<String> keys() {
    return new TreeSet<>(values.keySet());
  }

  boolean has(String key) {
    return values.contains(List.of(key));
  }

  private <T> Optional<T> get(String key, Class<T> type, String expected) {
    Object value = values.get(List.of(key));
    if (value != null && !type.isInstance(value)) {
      throw error(key, "'" + key + "' must be " + expected, "");
    }
    return Optional.ofNullable(type.cast(value));
  }

  BuildException missing(String key) {
    return error(key, "'" + key + "' is missing", "");
  }

  Optional<String> text(String key) {
    return get(key, String.class, "text in quotes");
  }

  boolean flag(String key) {
    return get(key, Boolean.class, "true or false").orElse(false);
  }

  OptionalInt number(String key, int least, int most) {
    String expected = "a whole number from " + least + " to " + most;
    Optional<Long> number = get(key, Long.class, expected);
    if (number.isPresent() && (number.get() < least || number.get() > most)) {
      throw error(key, "'" + key + "' must be " + expected, "");
    }
    return number.map(value -> OptionalInt.of(value.intValue())).orElse(OptionalInt.empty());
  }

  /** Returns a value as a flag of the command line would give it. */
  String word(String key) {
    Object value = values.get(List.of(key));
    return value instanceof Boolean on
        ? (on ? "on" : "off")
        : value instanceof Long number ? number.toString() : text(key).orElseThrow();
  }

  private <T> Optional<List<T>> list(String key, Class<T> type, String expected) {
    return get(key, TomlArray.class, expected)
        .map(TomlArray::toList)
        .map(
            items -> {
              if (!items.stream().allMatch(type::isInstance)) {
                throw error(key, "'" + key + "' must be " + expected, "");
              }
              return items.stream().map(type::cast).toList();
            });
  }

  Optional<List<String>> texts(String key) {
    return list(key, String.class, "a list of texts, as in [\"one\", \"other\"]");
  }

  Optional<Table> table(String key) {
    return get(key, TomlTable.class, "a table, as in { N = 3 }")
        .map(inner -> new Table(file, inner, values.inputPositionOf(List.of(key))));
  }

  List<Table> tables(String key) {
    List<Table> tables = new ArrayList<>();
    for (TomlTable each : list(key, TomlTable.class, "written [[" + key + "]]").orElse(List.of())) {
      tables.add(
          new Table(
              file,
              each,
              Objects.requireNonNull(values.getArray(List.of(key)))
                  .inputPositionOf(tables.size())));
    }
    return tables;
  }

  /** Returns the constant that a word under this key names. */
  <T> T oneOf(String key, String word, T[] constants, Function<T, String> spelling) {
    List<String> words = Arrays.stream(constants).map(spelling).toList();
    if (!words.contains(word)) {
      throw error(
          key,
          "'" + key + "' cannot be '" + word + "'",
          Spelling.hint(word, words, "it can be " + String.join(", ", words)));
    }
    return constants[words.indexOf(word)];
  }
}
