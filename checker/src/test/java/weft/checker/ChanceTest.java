package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.checker.Checks.JOIN;
import static weft.checker.Checks.check;
import static weft.checker.Checks.checkC;
import static weft.checker.Checks.flaws;
import static weft.checker.Checks.threads;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.checker.Report.Verdict;

/**
 * The values of the clock and of rand() that can steer a program are tried, or nothing is proven.
 */
class ChanceTest {
  private static Report main(String body) {
    return checkC(
        "int n = 40, slot[2]; char text[40]; int same(int k) { return k; } int roll(int k) { return rand() % k; }\nint main() { "
            + body
            + " }");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assert(rand() % 100 != 57);",
        "assert(rand() % n != 39);",
        "assert(roll(1000) != 999);",
        "int r = rand(); assert(r % 7 != 3 || r % 11 != 5);",
        "assert(rand() != 123456789);",
        "assert((rand() & 63) != 41);",
        "assert(rand() / (RAND_MAX / 6 + 1) != 2);",
        "slot[1] = rand() % 100; int *copy = malloc(4); memcpy(copy, &slot[1], 4); assert(*copy != 5);",
        "sprintf(text, \"%d\", rand() % 100); assert(strlen(text) == 2);",
        "slot[0] = rand(); assert(slot[0] % 2 == 1);",
        "int r = rand(); time_t now = 0; puts(ctime(&now)); assert(r % 9 != 4);",
        "assert(same(rand()) % 9 != 4);",
        "struct { int a, b; } d = {0, 0}; if (rand() % 100 == 7) d.b++; assert(!d.b);",
        "int seen = 0; if (rand() % 100 == 7) seen = 1; assert(!seen);",
        "usleep(roll(1000000)); assert(roll(20) != 17);",
        "time_t start = time(0); while (time(0) - start < 2) sleep(1); assert(0);",
        "time_t start = time(0); while (time(0) - start < 300) {} assert(0);",
        "time_t start = time(0); sleep(1); assert(time(0) - start < 5);",
        "time_t now = time(0); assert(localtime(&now)->tm_min == 0);"
      })
  void aValueThatBreaksTheProgramIsFound(String body) {
    assertThat(flaws(main(body))).containsExactly(Flaw.FAILED_ASSERTION);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assert(rand() % 100 < 100);",
        "while (rand() % 100 != 5) {}",
        "assert(rand() >= 0);",
        "slot[0] = rand(); slot[1] = slot[0] + 1; printf(\"%s %d\\n\", \"made\", slot[1]);",
        "int *item = malloc(4); *item = rand() % 100000; sprintf(text, \"%d\", *item); puts(text);",
        "srand(time(0)); usleep(rand() % 1000000);",
        "sem_t s; sem_init(&s, 0, 0); struct timespec d; clock_gettime(CLOCK_REALTIME, &d); d.tv_nsec += 500000000;"
            + " if (d.tv_nsec >= 1000000000) { d.tv_sec++; d.tv_nsec -= 1000000000; } sem_timedwait(&s, &d);",
        "usleep(roll(1000000)); if (roll(20) == 3) usleep(roll(1000000));",
        "int item = rand(); time_t now = time(0); printf(\"%s\", ctime(&now)); printf(\"%d\", item);",
        "struct timeval a, b; gettimeofday(&a, 0); sleep(1); gettimeofday(&b, 0); printf(\"%ld\\n\", b.tv_sec - a.tv_sec);",
        "time_t now = time(0); printf(\"%s\", ctime(&now));",
        "pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER; pthread_cond_t c = PTHREAD_COND_INITIALIZER; struct timespec until;"
            + " clock_gettime(CLOCK_REALTIME, &until); until.tv_sec += 2; pthread_mutex_lock(&m); pthread_cond_timedwait(&c, &m, &until);"
      })
  void aValueThatSteersNothingOrIsTriedInFullGivesAProof(String body) {
    Report report = main(body);
    assertThat(report.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(report.assumptions()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assert(rand() * 3 != 370370367);",
        "assert(rand() % 1000000 != 77777);",
        "time_t start = time(0); sleep(2); n = 100 / (time(0) - start);",
        "time_t before = time(0); assert(time(0) >= before);",
        "clock_t start = clock(); usleep(5000); assert(clock() - start >= 5000);"
      })
  void whatCannotBeTriedInFullIsInconclusiveAndNoFalseAlarm(String body) {
    Report report = main(body);
    assertThat(report.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(report.cut()).hasValue(Report.Cut.FIXED_VALUE);
  }

  @Test
  void aNumberThatIsTooLongForItsBufferIsFound() {
    assertThat(flaws(main("char digits[4]; sprintf(digits, \"%d\", rand() % 1003);")))
        .containsExactly(Flaw.FAULT);
  }

  @Test
  void aSleepOfOneThreadMovesTheClockOfAnother() {
    String program =
        threads(
            "time_t start;",
            "start = time(0);",
            JOIN + " assert(time(0) - start >= 3);",
            "sleep(3);");
    assertThat(checkC(program).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void aNumberIsFollowedFromOneThreadToAnother() {
    String program =
        threads(
            "int box; sem_t full;",
            "sem_init(&full, 0, 0);",
            JOIN,
            "box = rand() % 50; sem_post(&full);",
            "sem_wait(&full); if (box == 17) sem_wait(&full);");
    assertThat(flaws(checkC(program))).containsExactly(Flaw.DEADLOCK);
  }

  @Test
  void assemblyIsTreatedAlike() {
    assertThat(flaws(check("main: sys random; mod r1, a0, 500; assert r1 != 321; exit", "")))
        .containsExactly(Flaw.FAILED_ASSERTION);
  }
}
