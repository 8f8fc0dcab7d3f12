package weft.course.grade;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.checker.Counterexample;
import weft.checker.Finding;
import weft.checker.Flaw;
import weft.checker.Property;
import weft.checker.Report;
import weft.checker.Warning;
import weft.course.exercise.Check;
import weft.course.exercise.Exercise;
import weft.course.exercise.Folder;
import weft.kernel.exe.Executable;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.SystemCall;
import weft.userland.source.BuildException;
import weft.views.check.Checked;
import weft.views.text.Text;

/** Reads a search's report for one check, and says in a sentence how the submission did. */
final class Judge {
  private static final List<Property> SAFETY =
      List.of(Property.ASSERTIONS, Property.FAULTS, Property.MUTUAL_EXCLUSION);
  private static final List<Property> STANDSTILL =
      List.of(Property.DEADLOCK, Property.ENDLESS_SPIN);

  private static final Pattern DRIVERS_ASSERTION =
      Pattern.compile(
          "(?<thread>\\S+) fails its assertion: (?<rule>.*?)(?<details>( \\([^()]* is false\\))? \\(driver\\.c:\\d+\\))");

  private final Exercise exercise;
  private final Check check;
  private final Checked checked;
  private final Report report;

  Judge(Exercise exercise, Check check, Checked checked) {
    this.exercise = exercise;
    this.check = check;
    this.checked = checked;
    this.report = checked.report();
  }

  /** Returns the properties that a check of this kind stands or falls with, beyond safety. */
  private static List<Property> own(Check.Kind kind) {
    return switch (kind) {
      case SAFETY, PRIMITIVES, POSSIBLE -> List.of();
      case NO_DEADLOCK -> STANDSTILL;
      case NO_BUSY_WAITING -> List.of(Property.ENDLESS_SPIN);
      case PROGRESS -> List.of(Property.PROGRESS);
      case NO_STARVATION -> List.of(Property.STARVATION);
      case BOUNDED_WAITING -> List.of(Property.STARVATION, Property.BOUNDED_WAITING);
      case NO_RACES -> List.of(Property.DATA_RACE);
    };
  }

  static List<Property> asks(Check.Kind kind) {
    return Stream.of(SAFETY, STANDSTILL, own(kind)).flatMap(List::stream).toList();
  }

  /** Refuses a driver that lacks the markers without which a check could never be failed. */
  static void requireMarkers(Exercise exercise, Check check, Executable driver) {
    List<SystemCall> needed =
        check.kind() == Check.Kind.POSSIBLE
            ? List.of(MarkerCalls.POSSIBLE)
            : own(check.kind()).stream().anyMatch(Property::isAboutWaiting)
                ? List.of(MarkerCalls.WANT, MarkerCalls.ENTER)
                : List.of();
    for (SystemCall marker : needed) {
      if (!driver.uses(marker)) {
        throw BuildException.about(
            exercise.folder().pathOf(Folder.DRIVER),
            "the check '"
                + check.name()
                + "' needs the marker "
                + marker
                + ", and with its constants the driver has none",
            "");
      }
    }
  }

  static Mark heldBack(Check check, Mark safety) {
    return new Mark(
        check,
        safety.result(),
        "This earns nothing until '" + safety.check().name() + "' has passed.",
        "held back",
        Optional.empty());
  }

  static Mark undecided(Check check, String reason) {
    return new Mark(
        check,
        Mark.Result.INCONCLUSIVE,
        "This could not be decided: " + reason + ". It earns nothing unless a teacher says so.",
        "not decided",
        Optional.empty());
  }

  Mark mark() {
    // A misused lock is often why a rule is broken later, so a fault is told first.
    return violationOf(List.of(Property.FAULTS))
        .or(() -> violationOf(SAFETY))
        .or(() -> violationOf(own(check.kind())))
        .map(this::failedBy)
        .or(() -> report.cut().map(cut -> undecided(check, whyCut(cut))))
        .or(this::otherFailure)
        .or(this::emptiness)
        .orElseGet(
            () ->
                new Mark(
                    check,
                    Mark.Result.PASSED,
                    (check.kind() == Check.Kind.POSSIBLE
                            ? "It is possible that " + check.says()
                            : capitalize(check.says()))
                        + ".",
                    "",
                    Optional.empty()));
  }

  private Optional<Counterexample> violationOf(List<Property> properties) {
    return properties.stream()
        .flatMap(property -> report.finding(property).counterexample().stream())
        .min(Comparator.comparing(Counterexample::flaw));
  }

  private static String whyCut(Report.Cut cut) {
    return switch (cut) {
      case STATES, TIME, MEMORY ->
          "there are too many executions to try, as when a variable counts up for ever or a loop runs very long";
      default -> cut.reason();
    };
  }

  /** The failures that are no violation of a property. The search was whole. */
  private Optional<Mark> otherFailure() {
    return switch (check.kind()) {
      case POSSIBLE ->
          isPossible()
              ? Optional.empty()
              // A driver that keeps threads inside until all are there ends in a standstill, which
              // shows who is kept out.
              : Optional.of(
                  failed(
                      "It is never possible that "
                          + check.says()
                          + ": some thread is always made to wait.",
                      "needless waiting",
                      violationOf(STANDSTILL).map(Judge::withoutAdvice)));
      case SAFETY ->
          report.mostInside() >= check.bound().orElse(0)
              ? Optional.empty()
              : Optional.of(
                  failed(
                      "It is not true that "
                          + check.says()
                          + ": the most at once is "
                          + report.mostInside()
                          + ", and there must be "
                          + check.bound().orElse(0)
                          + ".",
                      "too few threads",
                      Optional.empty()));
      case NO_BUSY_WAITING ->
          warning(Warning.Kind.BUSY_WAIT).flatMap(Warning::story).map(this::failedBy);
      case BOUNDED_WAITING -> {
        int bound = report.finding(Property.BOUNDED_WAITING).bound().orElse(0);
        yield bound <= check.bound().orElse(bound)
            ? Optional.empty()
            : Optional.of(
                failed(
                    "A waiting thread can be overtaken "
                        + Text.count(bound, "time")
                        + ", and the most allowed is "
                        + check.bound().orElse(0)
                        + ".",
                    "overtaken too often",
                    Optional.empty()));
      }
      default -> Optional.empty();
    };
  }

  private boolean isPossible() {
    return exercise.takesWholePrograms()
        ? report.mostInside() >= check.bound().orElseThrow()
        : report.possibilities().stream().allMatch(each -> each.result() == Finding.Result.HOLDS);
  }

  /**
   * A rule that was never put to the test earns nothing, and nor does one that is kept by hanging.
   */
  private Optional<Mark> emptiness() {
    if (exercise.takesWholePrograms()) {
      Optional<Warning> idle =
          report.warnings().stream()
              .filter(
                  each ->
                      each.kind() == Warning.Kind.NEVER_CONCURRENT
                          || (each.kind() == Warning.Kind.UNREACHED
                              && !each.message().contains("this assertion")))
              .findFirst();
      if (idle.isPresent()) {
        return Optional.of(
            failed(capitalize(idle.get().message()), "never put to the test", Optional.empty()));
      }
    } else if (!report.canEnd() && check.kind() != Check.Kind.POSSIBLE) {
      Optional<Counterexample> stuck = violationOf(STANDSTILL);
      return Optional.of(
          failed(
              "No execution ever gets to its end"
                  + stuck.map(found -> ". In this one, " + found.summary()).orElse("")
                  + ".",
              "never ends",
              stuck));
    }
    boolean untested =
        own(check.kind()).stream()
            .anyMatch(property -> report.finding(property).result() != Finding.Result.HOLDS);
    return untested
        ? Optional.of(
            failed(
                "No execution ever puts this to the test.",
                "never put to the test",
                Optional.empty()))
        : Optional.empty();
  }

  private Optional<Warning> warning(Warning.Kind kind) {
    return report.warnings().stream().filter(each -> each.kind() == kind).findFirst();
  }

  private Mark failed(String message, String cause, Optional<Counterexample> story) {
    return new Mark(
        check,
        Mark.Result.FAILED,
        message,
        cause,
        story.map(found -> new Mark.Story(checked, found)));
  }

  /** The advice is for a deadlock, and this one is the driver's own doing. */
  private static Counterexample withoutAdvice(Counterexample found) {
    return new Counterexample(
        found.property(),
        found.schedule(),
        found.threads(),
        found.story(),
        found.summary(),
        found.standings());
  }

  /** The driver's assertions are the same for everybody, so their words can tell failures apart. */
  private Mark failedBy(Counterexample found) {
    Matcher rule = DRIVERS_ASSERTION.matcher(found.summary());
    return rule.matches()
        ? failed(
            "It must be true that "
                + rule.group("rule")
                + ", but "
                + rule.group("thread")
                + " finds otherwise"
                + rule.group("details")
                + ".",
            "not true that " + rule.group("rule"),
            Optional.of(found))
        : failed(sentenceOf(found), causeOf(found), Optional.of(found));
  }

  /**
   * The summary of a deadlock may name nobody, so this adds a thread that waits in the submission.
   */
  private static String sentenceOf(Counterexample found) {
    if (found.flaw() != Flaw.DEADLOCK) {
      return found.summary() + ".";
    }
    return "Deadlock: "
        + found.summary()
        + "."
        + found.standings().stream()
            .filter(
                thread -> !thread.line().library() && !thread.line().file().equals(Folder.DRIVER))
            .findFirst()
            .map(
                thread ->
                    " " + thread.thread() + " " + thread.situation() + " (" + thread.line() + ").")
            .orElse("");
  }

  private static String causeOf(Counterexample found) {
    String summary = found.summary();
    return switch (found.flaw()) {
      case FAILED_ASSERTION -> "fails an assertion of its own";
      case FAULT, MISUSE ->
          summary.contains("the exercise allows only")
              ? "uses a primitive that is not allowed"
              : "meets a fault";
      case BROKEN_REGION -> "lets threads in together that may not be";
      case DEADLOCK, IDLE, IDLE_FOR_EVER -> "deadlock";
      case ENDLESS_SPIN -> "endless loop";
      case BUSY_WAIT -> "busy-waiting";
      case NO_PROGRESS -> "no progress";
      case STARVATION -> "starvation";
      case UNBOUNDED_WAIT -> "overtaken without limit";
      case DATA_RACE, LOST_UPDATE, FLAG_RACE, ALLOWED_RACE -> "data race";
    };
  }

  private static String capitalize(String words) {
    return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
