package weft.course.exercise;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import weft.userland.source.BuildException;
import weft.userland.source.Source;

/** Makes an exercise of a folder, and refuses one with which the marks would mean nothing. */
public final class ExerciseReader {
  /** The version of exercise.toml that this Weft reads. A file that names none is of version 1. */
  private static final int FORMAT = 1;

  private static final int MOST_POINTS = 1000;
  private static final int MOST_CHECKS = 100;

  /** Assembly gets its arguments in r0 to r7. */
  private static final int MOST_PARAMETERS = 8;

  private ExerciseReader() {}

  /** Reads an exercise, or throws {@link BuildException} with the file, the line and the cause. */
  public static Exercise read(Folder folder) {
    Table top =
        Table.parse(Source.of(folder.pathOf(Folder.SETTINGS), require(folder, Folder.SETTINGS)));
    if (top.number("format", 1, Integer.MAX_VALUE).orElse(FORMAT) > FORMAT) {
      throw top.error("format", "this exercise needs a newer Weft", "");
    }
    boolean whole = !top.has("functions") && folder.find(Folder.DRIVER).isEmpty();
    top.allowOnly(keys(whole, "format", "title", "functions", "offers", "check"));
    List<Prototype> functions = prototypes(top, "functions");
    if (!whole && functions.isEmpty()) {
      throw top.error(
          "functions",
          "'functions' must list what a student writes for the driver",
          "as in functions = [\"void put(int item)\"]");
    }
    Scenario common = ScenarioReader.read(top, ScenarioReader.DEFAULTS);
    List<Check> checks = new ArrayList<>();
    for (Table table : top.tables("check")) {
      Check check = check(table, common, whole);
      if (checks.stream().anyMatch(earlier -> earlier.name().equals(check.name()))) {
        throw table.error("name", "another check is already called '" + check.name() + "'", "");
      }
      if (checks.size() == MOST_CHECKS) {
        throw table.error("name", "an exercise may have " + MOST_CHECKS + " checks at most", "");
      }
      checks.add(check);
    }
    if (checks.stream().allMatch(Check::hidden)) {
      throw top.error("check", "an exercise needs a [[check]] that is not hidden", "");
    }
    Exercise exercise =
        new Exercise(
            folder,
            top.text("title").orElse(folder.name()),
            functions,
            prototypes(top, "offers"),
            List.copyOf(checks));
    requireFiles(exercise);
    return exercise;
  }

  private static List<String> keys(boolean whole, String... own) {
    return Stream.concat(Stream.of(own), ScenarioReader.keys(whole).stream()).toList();
  }

  private static String require(Folder folder, String file) {
    return folder
        .find(file)
        .orElseThrow(
            () ->
                BuildException.about(folder.path(), "an exercise needs a file called " + file, ""));
  }

  private static void requireFiles(Exercise exercise) {
    Folder folder = exercise.folder();
    require(folder, Folder.TASK);
    if (!exercise.takesWholePrograms()) {
      require(folder, Folder.DRIVER);
    }
    if (!exercise.takes(Language.ASSEMBLY)) {
      require(folder, Language.C.skeleton());
    } else if (!exercise.offers().isEmpty() || folder.find(Folder.GLUE).isPresent()) {
      throw BuildException.about(
          folder.pathOf(Language.ASSEMBLY.skeleton()),
          "an exercise with 'offers' or glue.c cannot take assembly",
          "");
    }
  }

  private static List<Prototype> prototypes(Table top, String key) {
    List<Prototype> prototypes = new ArrayList<>();
    for (String text : top.texts(key).orElse(List.of())) {
      Prototype prototype =
          Prototype.parse(text)
              .filter(parsed -> parsed.parameters().size() <= MOST_PARAMETERS)
              .orElseThrow(
                  () ->
                      top.error(
                          key,
                          "'" + text + "' is no prototype that Weft can use",
                          "name each of at most "
                              + MOST_PARAMETERS
                              + " parameters, as in \"void put(int item)\""));
      if (List.of("main", Prototype.SETUP.name()).contains(prototype.name())
          || prototypes.stream().anyMatch(other -> other.name().equals(prototype.name()))) {
        throw top.error(
            key,
            "the name '" + prototype.name() + "' is taken",
            "setup is always allowed, and need not be listed");
      }
      prototypes.add(prototype);
    }
    return List.copyOf(prototypes);
  }

  private static Check check(Table table, Scenario common, boolean whole) {
    Check.Kind kind =
        table.oneOf(
            "kind",
            table.text("kind").orElseThrow(() -> table.missing("kind")),
            Check.Kind.values(),
            Check.Kind::key);
    boolean countsThreads = whole && (kind == Check.Kind.POSSIBLE || kind == Check.Kind.SAFETY);
    String boundKey = countsThreads ? "together" : "bound";
    List<String> keys = new ArrayList<>(keys(whole, "name", "kind", "points", "hidden", "says"));
    if (countsThreads || kind == Check.Kind.BOUNDED_WAITING) {
      keys.add(boundKey);
    }
    table.allowOnly(keys);
    Scenario scenario = ScenarioReader.read(table, common);
    if (whole
        && List.of(Check.Kind.PROGRESS, Check.Kind.NO_STARVATION, Check.Kind.BOUNDED_WAITING)
            .contains(kind)) {
      throw table.error(
          "kind", "'" + kind.key() + "' needs a driver, which says when a thread waits", "");
    }
    if (whole && scenario.rules().words().isEmpty()) {
      throw table.error(
          "kind",
          "this check has no rule, so an empty program would pass it",
          "give it exclusive, shared or invariant, or give the exercise a driver.c");
    }
    if (kind == Check.Kind.PRIMITIVES
        && scenario.primitives().equals(ScenarioReader.DEFAULTS.primitives())) {
      throw table.missing("primitives");
    }
    if (countsThreads && kind == Check.Kind.POSSIBLE && !table.has(boundKey)) {
      throw table.missing(boundKey);
    }
    return new Check(
        table.text("name").orElse(kind.key()),
        kind,
        table.number("points", 0, MOST_POINTS).orElseThrow(() -> table.missing("points")),
        table.flag("hidden"),
        table.text("says").orElse(kind.promise()),
        table.number(boundKey, 0, Integer.MAX_VALUE),
        scenario);
  }
}
