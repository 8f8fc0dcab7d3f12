package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.Example;
import weft.checker.Finding.Result;
import weft.checker.naive.NaiveChecker;

/**
 * The real search, with all its reductions, must agree with the naive one on random programs.
 * {@code -Dweft.programs=10000} makes the long run, and {@code -Dweft.firstSeed=N} picks others.
 */
class AgreementTest {
  private static final int PROGRAMS = Integer.getInteger("weft.programs", 250);
  private static final int FIRST_SEED = Integer.getInteger("weft.firstSeed", 0);
  private static final int MOST_NAIVE_STATES = Integer.getInteger("weft.naiveStates", 1200);

  /** Each of these turns on different reductions. */
  private static final List<Set<Property>> SELECTIONS =
      List.of(
          EnumSet.allOf(Property.class),
          EnumSet.of(
              Property.ASSERTIONS,
              Property.FAULTS,
              Property.MUTUAL_EXCLUSION,
              Property.DEADLOCK,
              Property.ENDLESS_SPIN,
              Property.DATA_RACE),
          EnumSet.of(Property.PROGRESS, Property.STARVATION));

  @Example
  void reducedAndNaiveSearchesAgree() {
    Map<String, Integer> seen = new TreeMap<>();
    int compared = 0;
    for (int seed = FIRST_SEED; compared < PROGRAMS; seed++) {
      RandomProgram program = new RandomProgram(seed);
      try {
        compared += compare(program, seed % 4 == 0, seen) ? 1 : 0;
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed + ": " + program, failure);
      }
    }
    // Agreement on programs that all hold, or all fail, would show little.
    for (Property property : Property.values()) {
      assertThat(seen)
          .containsKeys(property + " " + Result.HOLDS, property + " " + Result.VIOLATED);
    }
  }

  private static boolean compare(
      RandomProgram program, boolean alsoUnreduced, Map<String, Integer> seen) {
    Subject subject = Checks.subject(program.source, program.settings.toString());
    Optional<NaiveChecker> naive = NaiveChecker.check(subject, MOST_NAIVE_STATES);
    if (naive.isEmpty()) {
      return false;
    }
    for (Set<Property> selection : SELECTIONS) {
      Request request = Request.EVERYTHING.only(selection);
      Report report = Checks.check(subject, request.withOutcomes(List.of("x", "y", "z", "a")));
      assertAgrees(report, naive.get());
      assertThat(report.outcomes())
          .map(Checks::numbers)
          .containsExactlyInAnyOrderElementsOf(naive.get().outcomes);
      // Asking for outcomes makes every variable count as shared, so ask without them too.
      assertAgrees(Checks.check(subject, request), naive.get());
      report
          .findings()
          .forEach(
              (property, finding) ->
                  seen.merge(property + " " + finding.result(), 1, Integer::sum));
    }
    // A loop may now leave a tally changed, so these counterexamples are not held to exact states.
    Report forgetful = Checker.check(subject, Request.EVERYTHING, Progress.SILENT, 0);
    assertAgrees(forgetful, naive.get(), true);
    if (alsoUnreduced) {
      assertAgrees(Checks.check(subject, Request.EVERYTHING.withoutReductions()), naive.get());
    }
    return true;
  }

  private static void assertAgrees(Report report, NaiveChecker naive) {
    assertAgrees(report, naive, false);
  }

  private static void assertAgrees(Report report, NaiveChecker naive, boolean forgetsTallies) {

    report
        .findings()
        .forEach(
            (property, finding) -> {
              List<Result> expected =
                  naive.violated.contains(property)
                      ? List.of(Result.VIOLATED)
                      : List.of(naive.isCut ? Result.UNKNOWN : Result.HOLDS, Result.NOT_APPLICABLE);
              if (naive.mayQuit
                  && finding
                      .counterexample()
                      .filter(found -> found.summary().contains("in a circle"))
                      .isPresent()) {
                // The naive search does not look for circles that quitting hides.
                return;
              }
              if (forgetsTallies
                  && property == Property.ENDLESS_SPIN
                  && finding.result() == Result.UNKNOWN) {
                assertThat(report.cut()).isPresent();
                return;
              }
              assertThat(finding.result())
                  .as(property + " of " + report.findings().keySet())
                  .isIn(expected);
              finding
                  .bound()
                  .ifPresent(bound -> assertThat(bound).as("the bound").isEqualTo(naive.bound));
              if (property == Property.STARVATION) {
                assertThat(finding.threads())
                    .as("who starves")
                    .containsExactlyInAnyOrderElementsOf(naive.starvers);
              }
            });
  }
}
