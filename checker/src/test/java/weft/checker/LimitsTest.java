package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final String ENDLESS_COUNT =
      ".word n; .thread t, 2; t: faa r1, [n], 1; assert r1 != -5; jmp t";

  private static Report check(String source, Request request, Progress progress) {
    return Checker.check(Checks.subject(source, ""), request, progress);
  }

  private static void assertInconclusive(Report report, Report.Cut cut) {
    assertThat(report.cut()).contains(cut);
    assertThat(report.verdict()).isEqualTo(Report.Verdict.INCONCLUSIVE);
    assertThat(report.findings().values())
        .map(Finding::result)
        .doesNotContain(Finding.Result.HOLDS);
  }

  @Test
  void theLimitOnStatesProvesNothing() {
    Report report =
        check(ENDLESS_COUNT, Request.EVERYTHING.limitedTo(500, Duration.ZERO), Progress.SILENT);
    assertInconclusive(report, Report.Cut.STATES);
    assertThat(report.depth()).isPositive();
    assertThat(report.randomRuns()).isPositive();
  }

  @Test
  void norDoesATimeout() {
    Request request = Request.EVERYTHING.limitedTo(0, Duration.ofMillis(50));
    assertInconclusive(check(ENDLESS_COUNT, request, Progress.SILENT), Report.Cut.TIME);
  }

  @Test
  void norAnInterruption() {
    assertInconclusive(
        check(ENDLESS_COUNT, Request.EVERYTHING, states -> states < 300), Report.Cut.INTERRUPTED);
  }

  @Test
  void norAChoiceTooWideToTry() {
    Report report =
        check(
            "main: choose r1, 2000000000; assert r1 != -1; exit",
            Request.EVERYTHING,
            Progress.SILENT);
    assertInconclusive(report, Report.Cut.TOO_MANY_CHOICES);
  }

  @Test
  void aDeadlockInTheSearchedPartIsStillReported() {
    String program =
        ".word n; .sem s = 0; main: choose r1, 2; bne r1, 0, count; p s; count: faa r1, [n], 1; v s; jmp count";
    Report report =
        Checks.check(Checks.subject(program, ""), Request.EVERYTHING.limitedTo(200, Duration.ZERO));
    assertThat(report.finding(Property.DEADLOCK).result()).isEqualTo(Finding.Result.VIOLATED);
    assertThat(report.finding(Property.FAULTS).result()).isEqualTo(Finding.Result.UNKNOWN);
  }

  @Test
  void randomRunsFindABugThatLiesTooDeepForTheSearch() {
    String program =
        ".word n; .sem done = 0; .thread adder, 20; .thread judge; "
            + "adder: mov r2, 200; again: ld r1, [n]; add r1, r1, 1; st [n], r1; sub r2, r2, 1; bgt r2, 0, again; v done; exit; "
            + "judge: mov r2, 20; collect: p done; sub r2, r2, 1; bgt r2, 0, collect; ld r1, [n]; assert r1 == 4000; exit";
    Report report =
        Checks.check(
            Checks.subject(program, ""), Request.EVERYTHING.limitedTo(1000, Duration.ZERO));
    assertThat(report.finding(Property.ASSERTIONS).result()).isEqualTo(Finding.Result.VIOLATED);
    assertThat(report.finding(Property.ASSERTIONS).counterexample().orElseThrow().story().lines())
        .hasSizeLessThan(100);
  }

  @Test
  void anUnknownVariableIsNamed() {
    assertThatThrownBy(() -> Checks.outcomes(".word x; main: exit", "", "y"))
        .hasMessageContaining("no global variable 'y'; it has x");
  }

  @Test
  void aSteadySearchRunsOutOfTimeAtTheSameStateOnASlowMachine() {
    Subject endless =
        Checks.subject(".word n; .thread up, 2; up: faa r1, [n], 1; assert r1 >= 0; jmp up", "");
    Request request = Request.EVERYTHING.limitedTo(0, Duration.ofMillis(20)).steadily();
    Report quick = Checker.check(endless, request, Progress.SILENT);
    Report slow =
        Checker.check(
            endless,
            request,
            states -> {
              LockSupport.parkNanos(2_000_000);
              return true;
            });
    assertThat(quick.cut()).contains(Report.Cut.TIME);
    assertThat(quick.states()).isGreaterThan(100);
    assertThat(slow).isEqualTo(quick);
  }
}
