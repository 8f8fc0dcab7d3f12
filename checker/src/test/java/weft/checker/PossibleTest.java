package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PossibleTest {
  private static final String SEATS =
      ".sem seats = %d; .word inside; .thread guest, 3; guest: p seats; faa r1, [inside], 1; possible %s; faa r1, [inside], -1; v seats; exit";

  @ParameterizedTest
  @CsvSource({
    "1, r1 == 1, VIOLATED",
    "2, r1 == 1, HOLDS",
    "2, 2 <= r1, VIOLATED",
    "3, 2 <= r1, HOLDS",
    "3, 1 > 2, VIOLATED",
    "1, 1 < 2, HOLDS"
  })
  void itHoldsIfSomeExecutionMakesItTrue(int seats, String test, Report.Verdict verdict) {
    for (Request request :
        List.of(
            Request.EVERYTHING,
            Request.EVERYTHING.withoutReductions(),
            Request.EVERYTHING.only(Set.of(Property.ASSERTIONS)))) {
      Report report =
          Checker.check(Checks.subject(SEATS.formatted(seats, test), ""), request, Progress.SILENT);
      assertThat(report.verdict()).isEqualTo(verdict);
      assertThat(Checks.warnings(report)).doesNotContain(Warning.Kind.NO_RULES);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "possible(0);|VIOLATED",
        "if (n) possible(1);|VIOLATED",
        "possible(0.5);|HOLDS",
        "possible(1LL << 40);|HOLDS",
        "possible(rand() % 10 == 7);|HOLDS",
        "possible(rand() % 10 == 10);|VIOLATED",
        "for (int i = 0; i < 20000; i++) n++; possible(n == 20000);|HOLDS",
        "assert(n); possible(1);|UNKNOWN"
      })
  void inCItTakesAnyTest(String body, Finding.Result result) {
    assertThat(Checks.checkC("int n; int main(void) { " + body + " }").possibilities())
        .map(Possibility::result)
        .containsExactly(result);
  }

  @Test
  void oneThatTheCompilerLeavesOutIsWarnedOf() {
    Report report =
        Checks.checkC(
            "void idle(void) { possible(1); }\nint main(void) {\n assert(rand() >= 0); return 0;\n possible(1);\n}");
    assertThat(report.warnings())
        .map(warning -> warning.kind().key() + warning.line().number())
        .containsExactly("unreached2", "unreached5");
  }

  @Test
  void aSearchThatWasCutCannotCallItImpossible() {
    Report report =
        Checker.check(
            Checks.subject(SEATS.formatted(2, "r1 == 5"), ""),
            Request.EVERYTHING.limitedTo(3, Duration.ZERO),
            Progress.SILENT);
    assertThat(report.possibilities())
        .map(Possibility::result)
        .containsExactly(Finding.Result.UNKNOWN);
    assertThat(report.verdict()).isEqualTo(Report.Verdict.INCONCLUSIVE);
  }
}
