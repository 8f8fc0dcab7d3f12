package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.checker.Checks.JOIN;
import static weft.checker.Checks.advice;
import static weft.checker.Checks.check;
import static weft.checker.Checks.checkC;
import static weft.checker.Checks.flaws;
import static weft.checker.Checks.posix;
import static weft.checker.Checks.threads;
import static weft.checker.Checks.warnings;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.checker.Report.Verdict;

/**
 * Races are judged by the member that is touched, and a lost update is one whatever is declared.
 */
class RacesTest {
  private static final String GLOBALS =
      """
      volatile int v, cells[2]; volatile long long wide; _Atomic int a; int plain, done;
      pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
      typedef struct Box { volatile int flag; int data; struct Box *next; } Box;
      Box global, boxes[2], *box, *top;
      int next(int n) { return n + 1; }
      int get(void) { return v; }
      void read(int *into) { *into = v; }
      typedef struct { int first, second; } Pair; volatile Pair pair;
      """;

  private static Report twice(String setUp, String body) {
    return checkC(threads(GLOBALS, setUp, JOIN, body, body));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v++;",
        "v += me + 1;",
        "int t = v; sleep(1); v = t + 1;",
        "v = next(get());",
        "cells[1] = 2 * cells[1] + 1;",
        "box->flag--;",
        "pthread_mutex_lock(&m); int t = plain; pthread_mutex_unlock(&m);"
            + " pthread_mutex_lock(&m); if (plain < 5) plain = t + 1; pthread_mutex_unlock(&m);",
        "int t; read(&t); v = t + 1;",
        "int t[2]; t[1] = v; t[1]++; v = t[1];",
        "Pair copy = pair; copy.first++; pair = copy;",
        "wide++;",
        "a = a + 1;",
        "v = !v;",
        "pthread_mutex_lock(&m); int t = plain; pthread_mutex_unlock(&m); pthread_mutex_lock(&m); plain = t + 1; pthread_mutex_unlock(&m);"
      })
  void aLostUpdateFailsTheCheck(String update) {
    assertThat(flaws(twice("box = malloc(sizeof *box);", update)))
        .containsExactly(Flaw.LOST_UPDATE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v = me;",
        "a++;",
        "cells[me]++;",
        "cells[me] = cells[1 - me] + 1;",
        "pthread_mutex_lock(&m); v++; pthread_mutex_unlock(&m);",
        "int t; do t = v; while (!__sync_bool_compare_and_swap(&v, t, t + 1));",
        "int t = v; t = 3; v = t + me;",
        "int t; read(&t); t = 3; v = t + me;",
        "pthread_mutex_lock(&m); int t = ++plain; pthread_mutex_unlock(&m); pthread_mutex_lock(&m); plain -= t; pthread_mutex_unlock(&m);",
        "pthread_mutex_lock(&m); int t = plain + me + 1; pthread_mutex_unlock(&m); pthread_mutex_lock(&m); if (t > plain) plain = t; pthread_mutex_unlock(&m);",
        "pthread_mutex_lock(&m); Box *mine = top; top = mine->next; pthread_mutex_unlock(&m);"
            + " pthread_mutex_lock(&m); mine->next = top; top = mine; pthread_mutex_unlock(&m);",
        "int *old = malloc(4); *old = 5; int n = *old; free(old); int *fresh = malloc(4); *fresh = n + 1;"
      })
  void whatLosesNothingHolds(String body) {
    Report report = twice("top = boxes; boxes[0].next = boxes + 1;", body);
    assertThat(report.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(warnings(report)).doesNotContain(Warning.Kind.LOST_UPDATE);
  }

  @Test
  void whereRacesAreAllowedALostUpdateIsAWarningWithItsStory() {
    Subject subject =
        Checks.subject(".word x; .thread t, 2; t: ld r1, [x]; add r1, r1, 1; st [x], r1; exit", "");
    Report report = check(subject, Request.EVERYTHING);
    assertThat(report.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(report.warnings())
        .filteredOn(warning -> warning.kind() == Warning.Kind.LOST_UPDATE)
        .singleElement()
        .satisfies(
            warning ->
                assertThat(warning.story().orElseThrow().summary())
                    .startsWith("an update of x is lost"));
    assertThat(flaws(check(subject, Request.EVERYTHING.requiring(Set.of(Property.DATA_RACE)))))
        .containsExactly(Flaw.LOST_UPDATE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for (;;) v++;",
        "for (;;) { pthread_mutex_lock(&m); int t = v; pthread_mutex_unlock(&m); pthread_mutex_lock(&m); v = t + 1; pthread_mutex_unlock(&m); }"
      })
  void anUpdateIsSeenToBeLostThoughNothingDependsOnItsValue(String body) {
    Subject subject = posix(threads(GLOBALS, "", JOIN, body, body), "");
    assertThat(flaws(Checker.check(subject, Request.EVERYTHING, Progress.SILENT, 0)))
        .containsExactly(Flaw.LOST_UPDATE);
  }

  @Test
  void aGuardedUpdateIsNotLostBecauseItsValueIsForgotten() {
    String body = "for (;;) { sem_wait(&s); v = v * 2 + 1; sem_post(&s); }";
    Subject subject =
        posix(threads(GLOBALS + "sem_t s;", "sem_init(&s, 0, 1);", JOIN, body, body), "");
    assertThat(Checker.check(subject, Request.EVERYTHING, Progress.SILENT, 0).verdict())
        .isEqualTo(Verdict.HOLDS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "box = &global;",
        "box = &boxes[1];",
        "box = calloc(1, sizeof *box);",
        "Box local = {0}; box = &local;",
        "void *raw = malloc(64); box = raw;",
        "box = mmap(0, sizeof *box, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);"
      })
  void aRaceIsJudgedByItsMemberWhereverThatLies(String setUp) {
    assertThat(twice(setUp, "box->flag = me;").verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(flaws(twice(setUp, "box->flag = me; box->data = me;")))
        .containsExactly(Flaw.DATA_RACE);
  }

  @Test
  void anAllowedRaceDoesNotExcuseTheSameCodeAtTheSameAddressLater() {
    String program =
        """
        void *set(void *p) { *(int *) p = 1; return 0; }
        void both(void *p) {
          pthread_t a, b; pthread_create(&a, 0, set, p); pthread_create(&b, 0, set, p);
          pthread_join(a, 0); pthread_join(b, 0);
        }
        void one(void) { volatile int flag = 0; both((void *) &flag); }
        void two(void) { int sum = 0; both(&sum); }
        int main() { one(); two(); }
        """;
    assertThat(checkC(program).firstCounterexample().orElseThrow().summary())
        .contains("can touch sum");
  }

  @Test
  void aRaceOnAPolledFlagIsToldAsThatAndApartFromOneOnData() {
    Report flag = checkC(threads(GLOBALS, "", JOIN, "while (!done) sleep(1);", "done = 1;"));
    assertThat(flaws(flag)).containsExactly(Flaw.FLAG_RACE);
    assertThat(advice(flag)).contains("_Atomic");

    Report both =
        checkC(threads(GLOBALS, "", JOIN, "while (!done) {} plain = 1;", "done = 1; plain = 2;"));
    assertThat(both.firstCounterexample().orElseThrow().summary()).contains("can touch plain");
    assertThat(both.warnings())
        .anyMatch(
            warning ->
                warning.kind() == Warning.Kind.FLAG_RACE && warning.message().contains("done"));

    assertThat(
            flaws(checkC(threads(GLOBALS, "", JOIN, "while (plain < 2) {}", "plain++; plain++;"))))
        .containsExactly(Flaw.DATA_RACE);
  }
}
