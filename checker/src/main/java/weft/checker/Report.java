package weft.checker;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * All that a check found.
 *
 * @param findings for each property that was asked about, in the order of {@link Property}
 * @param outcomes in ascending order; all there are only if nothing cut the search
 * @param assumptions whatever was bounded or abstracted
 * @param cut why the search was not complete
 * @param depth every execution of up to so many shared steps was covered
 * @param randomRuns how many random schedules were tried besides
 * @param mostInside the most threads seen at once in the places of rules from outside; 0 if none
 * @param possibilities for each {@code possible} marker, if assertions were asked about
 * @param canEnd whether the search saw an execution in which all threads end
 */
public record Report(
    long states,
    Map<Property, Finding> findings,
    List<Outcome> outcomes,
    List<String> assumptions,
    Optional<Cut> cut,
    int depth,
    int randomRuns,
    List<Warning> warnings,
    int mostInside,
    List<Possibility> possibilities,
    boolean canEnd) {

  /** Makes one for a program that has no {@code possible} marker, and was not seen to end. */
  public Report(
      long states,
      Map<Property, Finding> findings,
      List<Outcome> outcomes,
      List<String> assumptions,
      Optional<Cut> cut,
      int depth,
      int randomRuns,
      List<Warning> warnings,
      int mostInside) {
    this(
        states,
        findings,
        outcomes,
        assumptions,
        cut,
        depth,
        randomRuns,
        warnings,
        mostInside,
        List.of(),
        false);
  }

  /** Makes one that has no warnings. */
  public Report(
      long states,
      Map<Property, Finding> findings,
      List<Outcome> outcomes,
      List<String> assumptions,
      Optional<Cut> cut,
      int depth,
      int randomRuns) {
    this(states, findings, outcomes, assumptions, cut, depth, randomRuns, List.of(), 0);
  }

  /** The answer as a whole. */
  public enum Verdict {
    HOLDS,
    VIOLATED,
    INCONCLUSIVE;

    /** Returns the name as reports spell it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What can keep a search from being complete. */
  public enum Cut {
    STATES("the limit on states was reached"),
    TIME("the time ran out"),
    MEMORY("the memory is full"),
    INTERRUPTED("it was interrupted"),
    TOO_MANY_CHOICES("a choose has too many values to try"),
    VIOLATION_FOUND("a violation had been found, and the search was large"),
    FAILURE("a failed assertion or a fault ends some executions early"),
    TALLY(
        "a loop does nothing but update a variable that nothing depends on, so it may be an endless spin"),
    FIXED_VALUE("the clock or a random number steers the program, and has too many values to try"),
    ADDED_TIMING(
        "a system call that was added may depend on timing, names or files, which a check leaves out"),
    NOT_EXERCISED("a property that was asked for was never put to the test");

    private final String reason;

    Cut(String reason) {
      this.reason = reason;
    }

    public String reason() {
      return reason;
    }

    /** Returns whether a smaller program or a larger limit would help. */
    public boolean isLimit() {
      return compareTo(TOO_MANY_CHOICES) <= 0;
    }
  }

  public Verdict verdict() {
    for (Finding finding : findings.values()) {
      if (finding.required() && finding.result() == Finding.Result.VIOLATED) {
        return Verdict.VIOLATED;
      }
    }
    if (!impossibilities().isEmpty()) {
      return Verdict.VIOLATED;
    }
    return cut.isPresent() ? Verdict.INCONCLUSIVE : Verdict.HOLDS;
  }

  /** Returns what must be possible, and is proven not to be. */
  public List<Possibility> impossibilities() {
    return possibilities.stream().filter(each -> each.result() == Finding.Result.VIOLATED).toList();
  }

  /** Returns the finding for a property that was asked about. */
  public Finding finding(Property property) {
    return Objects.requireNonNull(findings.get(property), "the property was not asked about");
  }

  /**
   * Returns the findings that have a counterexample: those that fail the check, worst first, and
   * then the others.
   */
  public List<Finding> violations() {
    return findings.values().stream()
        .filter(finding -> finding.counterexample().isPresent())
        .sorted(
            Comparator.comparing((Finding finding) -> !finding.required())
                .thenComparing(finding -> finding.counterexample().orElseThrow().flaw()))
        .toList();
  }

  /**
   * Returns the worst counterexample that fails the check, or else the worst of any, or nothing.
   */
  public Optional<Counterexample> firstCounterexample() {
    return violations().stream().findFirst().flatMap(Finding::counterexample);
  }
}
