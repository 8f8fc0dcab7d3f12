package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.checker.Checks.JOIN;
import static weft.checker.Checks.check;
import static weft.checker.Checks.checkC;
import static weft.checker.Checks.flaws;
import static weft.checker.Checks.posix;
import static weft.checker.Checks.threads;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.checker.Report.Verdict;

/** Floating point under the checker: shared numbers, and chance that flows into it. */
class RealsTest {
  private static Report main(String body) {
    return checkC(
        "double bias = 0.3, set; int n = 6; double uniform(void) { return rand() / (RAND_MAX + 1.0); }"
            + " int toss(float p) { return uniform() < p; } int between(int a, int b) { return a + (b - a + 1) * uniform(); }\nint main() { "
            + body
            + " }");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assert(drand48() >= 0.000001);",
        "double r = drand48(); puts(\"x\"); if (r > 0.41) assert(r > 0.4100001);",
        "assert((int) (n * drand48()) != 2);",
        "assert(between(10, 20) != 13);",
        "assert(toss(0.9f) || toss(0.001f) || toss(bias));",
        "set = 0.99; assert(uniform() < set);",
        "assert(floor(-log(1 - drand48()) * 2) != 7);",
        "assert((rand() % 100) / 100.0 != 0.25);",
        "time_t start = time(0); while (difftime(time(0), start) < 2.5) sleep(1); assert(0);"
      })
  void aValueThatBreaksTheProgramIsFound(String body) {
    assertThat(flaws(main(body))).containsExactly(Flaw.FAILED_ASSERTION);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assert(drand48() < 1);",
        "while ((float) rand() / RAND_MAX < 0.5) {}",
        "double r = uniform(); printf(\"%f\", r); usleep(r * 1e6); assert(r < bias || r >= 0.2);",
        "assert(between(10, 20) <= 20); usleep(between(0, 1000000));",
        "set = 1; assert(uniform() < set);",
        "for (int i = 0; i < 20; i++) assert(!toss(0));",
        "usleep(-log(1 - drand48()) * 1000);",
        "struct timeval a, b; gettimeofday(&a, 0); sleep(1); gettimeofday(&b, 0); printf(\"%f\", b.tv_sec - a.tv_sec + (b.tv_usec - a.tv_usec) / 1e6);"
      })
  void whatHoldsForEveryValueIsProven(String body) {
    assertThat(main(body).verdict()).isEqualTo(Verdict.HOLDS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "double x = drand48(); assert(x * (1 - x) < 0.2499);",
        "assert(fabs(drand48() - 0.5) > 0.001);",
        "set = 0.4; double x = drand48(); assert(x < set || x > set + 0.001);",
        "union { double real; int words[2]; } u = {drand48()}; assert(u.words[1] != 0x3FD00000);",
        "set = drand48(); assert(set < 0.4 || set > 0.401);"
      })
  void whatCannotBeCoveredIsNotProven(String body) {
    assertThat(main(body).verdict()).isNotEqualTo(Verdict.HOLDS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"double", "float"})
  void anUpdateOfASharedNumberIsLostAndToldInNumbers(String type) {
    Subject program =
        posix(
            threads("volatile " + type + " sum = 0.5;", "", JOIN, "sum += 0.25;", "sum += 0.25;"),
            "");
    Report report = check(program, Request.EVERYTHING.withOutcomes(List.of("sum")));
    assertThat(flaws(report)).containsExactly(Flaw.LOST_UPDATE);
    assertThat(report.firstCounterexample().orElseThrow().story().toString())
        .contains("reads sum = 0.5", "writes sum = 0.75");
    assertThat(report.outcomes().stream().map(outcome -> outcome.values().get(0).toString()))
        .containsExactly("sum = 0.75", "sum = 1");
  }

  @Test
  void noThreadSeesHalfOfADouble() {
    String program =
        threads(
            "volatile double x = 0.1;",
            "",
            JOIN,
            "x = 0.7;",
            "double seen = x; assert(seen == 0.1 || seen == 0.7);");
    assertThat(flaws(check(posix(program, "memory tso"), Request.EVERYTHING))).isEmpty();
  }
}
