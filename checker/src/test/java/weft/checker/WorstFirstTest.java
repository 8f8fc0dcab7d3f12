package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.checker.Checks.JOIN;
import static weft.checker.Checks.advice;
import static weft.checker.Checks.check;
import static weft.checker.Checks.checkC;
import static weft.checker.Checks.flaws;
import static weft.checker.Checks.posix;
import static weft.checker.Checks.threads;

import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.checker.Finding.Result;

/** One finding hides no worse one, and advice names only a cause that is known. */
class WorstFirstTest {
  private static final String GLOBALS =
      """
      pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER, room = PTHREAD_MUTEX_INITIALIZER;
      pthread_cond_t c = PTHREAD_COND_INITIALIZER; sem_t never; int readers, x, busy; region cs;
      """;
  private static final String READER =
      """
      pthread_mutex_lock(&m); if (++readers == 1) pthread_mutex_lock(&room); pthread_mutex_unlock(&m);
      enter(cs, 1); leave(cs);
      pthread_mutex_lock(&m); if (--readers == 0) pthread_mutex_unlock(&room); pthread_mutex_unlock(&m);
      """;

  private static Report joined(String... bodies) {
    return checkC(threads(GLOBALS, "sem_init(&never, 0, 0);", JOIN, bodies));
  }

  @Test
  void theLastReaderMayUnlockTheFirstReadersMutexAndAllElseIsStillDecided() {
    Report report =
        joined(
            READER,
            READER,
            "pthread_mutex_lock(&room); enter(cs); leave(cs); pthread_mutex_unlock(&room);");
    assertThat(flaws(report)).containsExactly(Flaw.MISUSE);
    assertThat(report.cut()).isEmpty();
    assertThat(report.finding(Property.DEADLOCK).result()).isEqualTo(Result.HOLDS);
    assertThat(report.finding(Property.MUTUAL_EXCLUSION).result()).isEqualTo(Result.HOLDS);
  }

  @Test
  void whatLiesBeyondAMisuseOrARaceIsReportedFirst() {
    assertThat(flaws(joined(READER, "enter(cs); leave(cs); pthread_mutex_unlock(&room);")))
        .containsExactly(Flaw.BROKEN_REGION, Flaw.MISUSE);
    assertThat(flaws(joined("x = 1; pthread_mutex_unlock(&m); sem_wait(&never);", "x = 2;")))
        .containsExactly(Flaw.DEADLOCK, Flaw.MISUSE, Flaw.DATA_RACE);
    assertThat(flaws(joined("pthread_mutex_lock(&m); pthread_mutex_destroy(&m); x = 1 / x;")))
        .containsExactly(Flaw.FAULT);
  }

  @Test
  void aMutexThatAnotherThreadUnlocksProtectsNothing() {
    String careful = "pthread_mutex_lock(&m); x++; assert(x == 1); x--; pthread_mutex_unlock(&m);";
    assertThat(flaws(joined(careful, careful, "pthread_mutex_unlock(&m);")))
        .contains(Flaw.FAILED_ASSERTION);
  }

  @ParameterizedTest
  @ValueSource(strings = {"queue weak", "queue fifo"})
  void lockingAMutexTwiceIsADeadlock(String settings) {
    Subject subject =
        posix(GLOBALS + "int main() { pthread_mutex_lock(&m); pthread_mutex_lock(&m); }", settings);
    Report report = check(subject, Request.EVERYTHING.only(Set.of(Property.DEADLOCK)));
    assertThat(flaws(report)).containsExactly(Flaw.DEADLOCK);
    assertThat(advice(report)).contains("asks for m while it holds it");
  }

  @Test
  void aFaultThatEveryRunMeetsIsReportedThoughTheSearchNeverGetsThere() {
    String program =
        """
        pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER; int arrived, last;
        void *work(void *p) { pthread_mutex_lock(&m); arrived++; last = (last * 3 + (int) p) % 101; pthread_mutex_unlock(&m); return 0; }
        int main() {
          pthread_t t[40];
          for (int i = 0; i < 40; i++) { pthread_create(&t[i], 0, work, (void *) i); if (arrived > 1) puts("busy"); }
          for (int i = 0; i < 40; i++) pthread_join(t[i], 0);
          return last / (arrived - 40);
        }
        """;
    assertThat(flaws(check(posix(program, ""), Request.EVERYTHING.limitedTo(500, Duration.ZERO))))
        .containsExactly(Flaw.FAULT, Flaw.DATA_RACE);
  }

  @Test
  void theTextbookConditionLoopDoesNotStarveBySpuriousWakeUps() {
    String body =
        "want(cs); pthread_mutex_lock(&m); while (busy) pthread_cond_wait(&c, &m); busy = 1; pthread_mutex_unlock(&m);"
            + " enter(cs); leave(cs); pthread_mutex_lock(&m); busy = 0; pthread_cond_broadcast(&c); pthread_mutex_unlock(&m);";
    assertThat(joined(body, body, body).finding(Property.STARVATION).result())
        .isEqualTo(Result.HOLDS);
  }

  @Test
  void loadingASemaphoresHandleIsNoSharedStep() {
    String body =
        "for (;;) { want(cs); sem_wait(&never); enter(cs); leave(cs); sem_post(&never); }";
    Subject subject =
        posix(threads(GLOBALS, "sem_init(&never, 0, 1);", JOIN, body, body), "queue fifo");
    assertThat(check(subject, Request.EVERYTHING).finding(Property.BOUNDED_WAITING).bound())
        .hasValue(1);
  }

  @Test
  void aViolationNamesTheFlagWithoutWhichItGoesAway() {
    String lock =
        "for (;;) { want(cs); pthread_mutex_lock(&m); enter(cs); leave(cs); pthread_mutex_unlock(&m); }";
    assertThat(advice(joined(lock, lock))).contains("With --queue fifo it goes away");

    String waiter =
        "pthread_mutex_lock(&m); if (!x) pthread_cond_wait(&c, &m); assert(x); pthread_mutex_unlock(&m);";
    String signaller =
        "pthread_mutex_lock(&m); x = 1; pthread_cond_signal(&c); pthread_mutex_unlock(&m);";
    assertThat(advice(joined(waiter, signaller)))
        .contains("With --no-spurious it goes away")
        .doesNotContain("--queue");

    String flags =
        ".word flag[2]; .region cs; .thread t, 2; t: st [flag + r0], 1; xor r1, r0, 1; ld r2, [flag + r1]; bne r2, 0, out; enter cs; leave cs; out: exit";
    assertThat(advice(check(flags, "memory tso"))).contains("With --memory sc it goes away");
    assertThat(
            advice(
                check(
                    ".region cs; .thread t, 2; t: enter cs; leave cs; exit",
                    "memory tso queue weak")))
        .isEmpty();
  }

  @Test
  void aDeadlockIsGivenItsCauseOrNone() {
    assertThat(advice(joined("pthread_mutex_lock(&m);", "pthread_mutex_lock(&m);")))
        .contains("ends while it holds m");
    assertThat(advice(joined("sem_wait(&never);"))).contains("No execution gets as far as a V");
    assertThat(
            advice(
                joined(
                    "pthread_mutex_lock(&m); pthread_cond_wait(&c, &m); pthread_mutex_unlock(&m);",
                    "pthread_cond_signal(&c);")))
        .contains("came while nobody was waiting");
    assertThat(
            advice(
                checkC(
                    "sem_t go; int main() { sem_init(&go, 1, 0); if (!fork()) { sem_post(&go); exit(0); } sem_wait(&go); }")))
        .contains("its own copy of go");
    assertThat(advice(check(".sem s = 0; .thread a; .thread b; a: v s; b: p s; exit", "")))
        .contains("a runs on into the code of b");
    assertThat(advice(joined("sem_wait(&never); sem_wait(&never);", "sem_post(&never);")))
        .isEmpty();
  }

  @Test
  void aStoryNamesTheDestroyThatTheStudentWroteAndNoHandle() {
    Report report =
        checkC(
            GLOBALS
                + """
        int main() {
          sem_t *s = mmap(0, 16, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0); sem_init(s, 1, 0);
          pthread_mutex_lock(&m); sem_destroy(s); pthread_mutex_destroy(&m);
        }
        """);
    assertThat(report.firstCounterexample().orElseThrow().story().lines().toString())
        .contains("pthread_mutex_destroy(m)")
        .doesNotContain("writes shared");
  }
}
