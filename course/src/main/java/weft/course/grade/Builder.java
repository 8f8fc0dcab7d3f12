package weft.course.grade;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import weft.course.exercise.Exercise;
import weft.course.exercise.Folder;
import weft.course.exercise.Language;
import weft.course.exercise.Prototype;
import weft.course.exercise.Scenario;
import weft.course.guard.Disarming;
import weft.kernel.Blueprint;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.userland.asm.Assembler;
import weft.userland.c.CCompiler;
import weft.userland.c.Driver;
import weft.userland.source.BuildException;
import weft.userland.source.Edition;
import weft.userland.source.Source;
import weft.userland.source.Spelling;
import weft.views.text.Text;

/**
 * Makes one executable of a driver and a submission.
 *
 * <p>The driver does not call the student's {@code put} but {@code submitted_put}, a one-line
 * function that is added to the student's file and calls {@code put} there. So the student's may be
 * static, a macro or a procedure of a monitor. For assembly the added function is empty, and {@link
 * Entries} leads it to the student's label.
 */
final class Builder {
  static final String ADDED = "submitted_";
  static final String ADDED_FOLDER = "(added)/";

  private final Exercise exercise;

  /** The driver with empty functions, for each pair of its own constants and the shared ones. */
  private final Map<List<Map<String, String>>, Driver.Linked> bare = new ConcurrentHashMap<>();

  Builder(Exercise exercise) {
    this.exercise = exercise;
  }

  /** Builds the driver with functions that do nothing. */
  Driver.Linked bare(Scenario scenario) {
    return bare.computeIfAbsent(
        List.of(scenario.driver(), scenario.sizes()),
        unused -> {
          StringBuilder empty = new StringBuilder(heading(Prototype.SETUP) + " {}\n");
          exercise.functions().forEach(function -> empty.append(heading(function)).append(" {}\n"));
          return CCompiler.compile(
              driver(scenario),
              List.of(Source.of(ADDED_FOLDER + "empty.c", empty.toString())),
              Map.of(),
              warning -> {});
        });
  }

  private static String heading(Prototype function) {
    return (function.equals(Prototype.SETUP) ? "__attribute__((constructor)) " : "")
        + function.renamed(ADDED + function.name());
  }

  private Driver driver(Scenario scenario) {
    Map<String, String> defines = new TreeMap<>(scenario.sizes());
    defines.putAll(scenario.driver());
    Set<String> shared = new HashSet<>(Set.of("main"));
    for (Prototype function : exercise.functions()) {
      defines.put(function.name(), ADDED + function.name());
      shared.add(ADDED + function.name());
    }
    exercise.offers().forEach(offer -> shared.add(offer.name()));
    String text = exercise.folder().find(Folder.DRIVER).orElseThrow();
    return new Driver(
        Source.of(Folder.DRIVER, text, Shelf.of(exercise, Map.of())), defines, shared);
  }

  /** Builds a submission with the driver, or throws {@link BuildException}. */
  Driver.Linked build(Submission submission, Language language, Scenario scenario) {
    Driver.Linked linked =
        language == Language.C ? withC(submission, scenario) : withAssembly(submission, scenario);
    return new Driver.Linked(
        withPlainNames(Disarming.of(linked.program(), 1)), linked.words(), linked.handles());
  }

  /** A thread that the driver starts at a student's function is named after that function. */
  private static Executable withPlainNames(Executable program) {
    DebugInfo debug = program.debug();
    List<Label> labels =
        debug.labels().stream()
            .map(label -> new Label(label.name().replaceFirst("^" + ADDED, ""), label.address()))
            .toList();
    return program.with(
        new DebugInfo(
            debug.files(),
            debug.fileOf(),
            debug.lineOf(),
            labels,
            debug.variables(),
            debug.blocks(),
            debug.sizes(),
            debug.depthOf(),
            debug.locals(),
            debug.marksOf(),
            debug.definitions()));
  }

  /** Builds a submission that has its own main. */
  Executable buildWhole(Submission submission, Language language, Scenario scenario) {
    Shelf shelf = Shelf.of(exercise, submission.files());
    List<Source> sources = submission.program().stream().map(shelf::source).toList();
    return Disarming.of(
        language == Language.C
            ? CCompiler.compile(
                sources, scenario.sizes(), warning -> {}, Edition.CURRENT, Blueprint.STANDARD)
            : Assembler.assemble(sources.get(0), scenario.sizes()),
        0);
  }

  private Driver.Linked withC(Submission submission, Scenario scenario) {
    Optional<String> glue = exercise.folder().find(Folder.GLUE);
    Map<String, StringBuilder> added = new LinkedHashMap<>();
    submission.program().forEach(file -> added.put(file, new StringBuilder()));
    Map<String, String> homes = homes(submission, glue);
    for (Prototype function : required(homes.keySet(), submission, "function")) {
      String call = function.name() + "(" + String.join(", ", function.parameters()) + ");";
      Objects.requireNonNull(added.get(homes.get(function.name())))
          .append(
              heading(function) + " { " + (function.hasResult() ? "return " : "") + call + " }\n");
    }
    Shelf shelf = Shelf.of(exercise, submission.files());
    List<Source> sources = new ArrayList<>();
    added.forEach(
        (file, functions) ->
            sources.add(
                wrap(
                    shelf,
                    file,
                    sources.isEmpty() ? glue : Optional.empty(),
                    functions.toString())));
    // A student's own main, left from testing, is then just a function that nobody calls.
    Map<String, String> defines = new TreeMap<>(scenario.sizes());
    defines.put("main", "own_main");
    return CCompiler.compile(driver(scenario), sources, defines, warning -> {});
  }

  /**
   * Returns for each name the file to build that defines it. The glue and all that is included go
   * with the first.
   */
  private static Map<String, String> homes(Submission submission, Optional<String> glue) {
    Map<String, String> homes = new HashMap<>();
    String first = submission.program().get(0);
    glue.ifPresent(
        text -> Definitions.in(Folder.GLUE, text).forEach(name -> homes.put(name, first)));
    for (String file : submission.program()) {
      Definitions.in(file, submission.files().getOrDefault(file, ""))
          .forEach(name -> homes.putIfAbsent(name, file));
    }
    submission
        .files()
        .forEach(
            (file, text) -> {
              Definitions.in(file, text).forEach(name -> homes.putIfAbsent(name, first));
            });
    return homes;
  }

  /** Returns the exercise's functions, with {@code setup} if it is defined. */
  private List<Prototype> required(Set<String> defined, Submission submission, String noun) {
    List<Prototype> functions = new ArrayList<>(exercise.functions());
    List<String> missing =
        functions.stream().map(Prototype::name).filter(name -> !defined.contains(name)).toList();
    if (!missing.isEmpty()) {
      Set<String> others = new TreeSet<>(defined);
      functions.forEach(function -> others.remove(function.name()));
      throw BuildException.about(
          submission.program().get(0),
          "it lacks the " + noun + (missing.size() == 1 ? " " : "s ") + Text.list(missing),
          Spelling.closest(missing.get(0), others)
              .map(near -> "is '" + near + "' meant to be '" + missing.get(0) + "'?")
              .orElse(
                  "the driver calls "
                      + String.join("; ", functions.stream().map(Prototype::text).toList())));
    }
    if (defined.contains(Prototype.SETUP.name())) {
      functions.add(Prototype.SETUP);
    }
    return functions;
  }

  private Source wrap(Shelf shelf, String file, Optional<String> glue, String functions) {
    StringBuilder text = new StringBuilder();
    exercise.offers().forEach(offer -> text.append(offer.text()).append(";\n"));
    text.append("#include \"submission\"\n")
        .append(glue.isPresent() ? "#include \"glue\"\n" : "")
        .append(functions);
    return Source.of(
        ADDED_FOLDER + Shelf.lastPart(file),
        text.toString(),
        (from, name) ->
            name.equals("glue")
                ? Source.of(Folder.GLUE, glue.orElseThrow(), shelf)
                : shelf.source(file));
  }

  private Driver.Linked withAssembly(Submission submission, Scenario scenario) {
    Driver.Linked base = bare(scenario);
    String file = submission.program().get(0);
    Source source = Shelf.of(exercise, submission.files()).source(file);
    Executable program = Assembler.append(base.program(), source, scenario.sizes());
    Map<String, Integer> labels = new HashMap<>();
    program.debug().labels().stream()
        .filter(label -> program.indexOf(label.address()) >= base.program().instructionCount())
        .forEach(label -> labels.put(label.name(), label.address()));
    List<Prototype> functions = required(labels.keySet(), submission, "label");
    Map<Prototype, Integer> routines = new LinkedHashMap<>();
    functions.forEach(function -> routines.put(function, labels.get(function.name())));
    return new Driver.Linked(Entries.add(program, routines), base.words(), base.handles());
  }
}
