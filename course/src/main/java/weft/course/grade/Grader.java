package weft.course.grade;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import weft.checker.Checker;
import weft.checker.Property;
import weft.checker.Report;
import weft.checker.Request;
import weft.checker.Subject;
import weft.course.exercise.Check;
import weft.course.exercise.Exercise;
import weft.course.exercise.Folder;
import weft.course.exercise.Language;
import weft.course.exercise.Prototype;
import weft.course.exercise.Scenario;
import weft.course.guard.Allowance;
import weft.course.guard.Warden;
import weft.kernel.Blueprint;
import weft.kernel.Supervisor;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.userland.c.Driver;
import weft.userland.source.BuildException;
import weft.views.check.Checked;
import weft.views.run.Extensions;
import weft.views.run.Program;
import weft.views.text.Text;

/**
 * Marks submissions to one exercise. Several threads may use it at once.
 *
 * <p>Every limit counts states or work, and none reads a clock, so a submission gets the same marks
 * on any machine. Nothing earns points until the safety checks have passed: an empty function never
 * deadlocks, starves or waits needlessly.
 */
public final class Grader {
  /**
   * How much work a search may do for each state that it may store, as {@link Request#steady}
   * counts it.
   */
  private static final Duration WORK_PER_STATE = Duration.ofNanos(15_000);

  private final Exercise exercise;
  private final Builder builder;

  /** Searches share the heap. One that has filled it is made again, alone. */
  private final ReadWriteLock heap = new ReentrantReadWriteLock(true);

  /**
   * Builds the driver for each check, and throws {@link BuildException} if the exercise is faulty.
   */
  public Grader(Exercise exercise) {
    this.exercise = exercise;
    this.builder = new Builder(exercise);
    if (!exercise.takesWholePrograms()) {
      exercise
          .checks()
          .forEach(
              check ->
                  Judge.requireMarkers(exercise, check, builder.bare(check.scenario()).program()));
    }
  }

  /** Marks a submission. Once {@code interrupted} says so, what is left is inconclusive. */
  public Grade grade(Submission submission, BooleanSupplier interrupted) {
    try {
      return new Grade(
          submission.name(),
          marks(submission, languageOf(submission), interrupted),
          Optional.empty());
    } catch (BuildException refused) {
      return Grade.refused(exercise, submission.name(), refused);
    }
  }

  private Language languageOf(Submission submission) {
    String file = submission.program().isEmpty() ? submission.name() : submission.program().get(0);
    if (submission.files().values().stream().mapToLong(String::length).sum()
        > Submission.MOST_CHARACTERS) {
      throw BuildException.about(
          file,
          "it is longer than the "
              + Text.number(Submission.MOST_CHARACTERS)
              + " characters that a solution may have",
          "");
    }
    Language language =
        Language.of(file)
            .filter(any -> !submission.program().isEmpty())
            .orElseThrow(() -> BuildException.about(file, "it is no file of C or assembly", ""));
    if (!exercise.takes(language)) {
      throw BuildException.about(
          file, "this exercise does not take " + (language == Language.C ? "C" : "assembly"), "");
    }
    return language;
  }

  private List<Mark> marks(Submission submission, Language language, BooleanSupplier interrupted) {
    Map<Scenario, Checked> searches = new HashMap<>();
    Map<Check, Mark> marks = new LinkedHashMap<>();
    List<Check> safetyFirst = new ArrayList<>(exercise.checks());
    safetyFirst.sort(Comparator.comparing(check -> check.kind() != Check.Kind.SAFETY));
    for (Check check : safetyFirst) {
      // What students see must not depend on what is hidden from them.
      Optional<Mark> unsafe =
          marks.values().stream()
              .filter(
                  mark ->
                      mark.check().kind() == Check.Kind.SAFETY
                          && mark.result() != Mark.Result.PASSED)
              .filter(
                  mark ->
                      check.kind() != Check.Kind.SAFETY
                          && (check.hidden() || !mark.check().hidden()))
              .min(Comparator.comparing(Mark::result));
      if (unsafe.isPresent()) {
        marks.put(check, Judge.heldBack(check, unsafe.get()));
        continue;
      }
      try {
        Checked checked =
            searches.computeIfAbsent(
                check.scenario(),
                scenario -> search(program(submission, language, scenario), scenario, interrupted));
        marks.put(check, withHint(new Judge(exercise, check, checked).mark(), submission));
      } catch (BuildException refused) {
        throw refused;
      } catch (RuntimeException | StackOverflowError | OutOfMemoryError bug) {
        marks.put(check, Judge.undecided(check, "Weft itself failed (" + bug + ")"));
      }
    }
    return exercise.checks().stream()
        .map(check -> Objects.requireNonNull(marks.get(check)))
        .toList();
  }

  /**
   * A program that worked by itself fails at once under a driver, if its main did the setting up.
   */
  private Mark withHint(Mark mark, Submission submission) {
    Set<String> defined = new HashSet<>();
    submission.files().forEach((file, text) -> defined.addAll(Definitions.in(file, text)));
    boolean applies =
        mark.result() == Mark.Result.FAILED
            && mark.check().kind() == Check.Kind.SAFETY
            && !exercise.takesWholePrograms()
            && exercise.folder().find(Folder.GLUE).isEmpty()
            && defined.contains("main")
            && !defined.contains(Prototype.SETUP.name());
    return applies
        ? new Mark(
            mark.check(),
            mark.result(),
            mark.message() + " Your own main is not run: whatever it sets up belongs in setup().",
            mark.cause(),
            mark.story())
        : mark;
  }

  private Program program(Submission submission, Language language, Scenario scenario) {
    Executable executable;
    Supervisor supervisor;
    if (exercise.takesWholePrograms()) {
      executable = scenario.rules().applyTo(builder.buildWhole(submission, language, scenario));
      supervisor = new Allowance(executable, scenario.primitives());
    } else {
      Driver.Linked linked = builder.build(submission, language, scenario);
      executable = linked.program();
      supervisor = new Warden(linked, exercise.offers(), scenario.primitives());
    }
    if (executable.data().length > Warden.MOST_WORDS) {
      throw BuildException.about(
          submission.program().get(0),
          "its variables take more than the "
              + Text.number(Warden.MOST_WORDS)
              + " words that a solution may have",
          "");
    }
    return new Program(
        submission.program(),
        new Image(executable, scenario.semantics(), scenario.arguments()),
        List.of(),
        Optional.empty(),
        new Extensions(Blueprint.STANDARD.supervisedBy(supervisor), List.of()));
  }

  private Checked search(Program program, Scenario scenario, BooleanSupplier interrupted) {
    Set<Property> asked = EnumSet.noneOf(Property.class);
    exercise.checks().stream()
        .filter(check -> check.scenario().equals(scenario))
        .forEach(check -> asked.addAll(Judge.asks(check.kind())));
    Request request =
        Request.EVERYTHING
            .only(asked)
            .requiring(asked.contains(Property.DATA_RACE) ? Set.of(Property.DATA_RACE) : Set.of())
            .limitedTo(scenario.states(), WORK_PER_STATE.multipliedBy(scenario.states()))
            .steadily();
    byte[] input = scenario.input().getBytes(StandardCharsets.UTF_8);
    Subject subject =
        new Subject(program.image(), program.blueprint(), name -> Optional.empty(), input);
    Supplier<Report> check =
        () -> Checker.check(subject, request, states -> !interrupted.getAsBoolean());
    try {
      Report report = holding(heap.readLock(), check);
      if (!report.cut().equals(Optional.of(Report.Cut.MEMORY))) {
        return new Checked(program, input, report);
      }
    } catch (OutOfMemoryError full) {
      // Another search may be to blame, which the second try will show.
    }
    return new Checked(program, input, holding(heap.writeLock(), check));
  }

  private static Report holding(Lock lock, Supplier<Report> work) {
    lock.lock();
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }
}
