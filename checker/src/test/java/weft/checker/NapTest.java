package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.checker.Checks.JOIN;
import static weft.checker.Checks.advice;
import static weft.checker.Checks.check;
import static weft.checker.Checks.checkC;
import static weft.checker.Checks.flaws;
import static weft.checker.Checks.threads;
import static weft.checker.Checks.warnings;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.checker.Report.Verdict;

/** A main that naps and quits hides nothing, and a server that has no more work is only idle. */
class NapTest {
  private static final String OBJECTS =
      """
      pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER, n = PTHREAD_MUTEX_INITIALIZER;
      pthread_cond_t c = PTHREAD_COND_INITIALIZER;
      sem_t work, more, lock, room; int jobs; _Atomic int running = 1, flag[2]; region cs;
      void doze(void) { usleep(10); }
      void take(sem_t *s) { sem_wait(s); }
      void give(sem_t *s) { sem_post(s); }
      """;
  private static final String SET_UP =
      "sem_init(&work, 0, 0); sem_init(&more, 0, 0); sem_init(&lock, 0, 1); sem_init(&room, 0, 2);";
  private static final String CLIENT = "sem_post(&work);";
  private static final String SERVER = "for (;;) sem_wait(&work);";

  private static Report ending(String ending, String... bodies) {
    return checkC(threads(OBJECTS, SET_UP, ending, bodies));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sleep(1);",
        "usleep(5); exit(0);",
        "doze(); puts(\"bye\"); return 1;",
        "getchar();",
        "for (int i = 0; i < 3; i++) sleep(1);",
        "struct timespec s = {1, 0}; nanosleep(&s, 0);"
      })
  void everyNapShowsTheDeadlockThatAJoinShows(String nap) {
    Report report =
        ending(
            nap,
            "for (;;) { sem_wait(&room); pthread_mutex_lock(&m); pthread_mutex_unlock(&m); sem_post(&work); }",
            "for (;;) { pthread_mutex_lock(&m); sem_wait(&work); pthread_mutex_unlock(&m); sem_post(&room); }");
    assertThat(flaws(report)).containsExactly(Flaw.DEADLOCK);
    assertThat(advice(report)).contains("waits for work while it holds m");
  }

  @Test
  void aNapHidesNeitherASpinNorAWait() {
    String flags =
        "for (;;) { want(cs); flag[me] = 1; while (flag[1 - me]) {} enter(cs); leave(cs); flag[me] = 0; }";
    assertThat(flaws(ending("sleep(1);", flags, flags)))
        .containsExactly(Flaw.ENDLESS_SPIN, Flaw.NO_PROGRESS, Flaw.STARVATION);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "for (;;) sem_wait(&work); | sem_post(&work);",
        "while (running) take(&work); | give(&work);",
        "for (;;) { take(&work); take(&lock); jobs--; give(&lock); } | take(&lock); jobs++; give(&lock); give(&work);",
        "for (;;) { sem_wait(&room); sem_post(&work); } | sem_wait(&work); sem_post(&room);",
        "while (running) { pthread_mutex_lock(&m); while (!jobs) pthread_cond_wait(&c, &m); jobs--; pthread_cond_broadcast(&c); pthread_mutex_unlock(&m); }"
            + " | pthread_mutex_lock(&m); jobs++; pthread_cond_broadcast(&c); pthread_mutex_unlock(&m);"
      })
  void serversWhoseClientsHaveEndedAreIdle(String server, String client) {
    Report napping = ending("sleep(1);", server, server, client);
    assertThat(napping.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(warnings(napping)).contains(Warning.Kind.IDLE);

    Report joining = ending(JOIN, server, server, client);
    assertThat(flaws(joining)).containsExactly(Flaw.IDLE_FOR_EVER);
    assertThat(warnings(joining)).contains(Warning.Kind.IDLE);
    assertThat(advice(joining)).contains("daemon");
  }

  @Test
  void aPipelineRunsDryAndSoDoesAServerOfMain() {
    assertThat(
            ending(
                    "sleep(1);",
                    CLIENT,
                    "for (;;) { sem_wait(&work); sem_post(&more); }",
                    "for (;;) sem_wait(&more);")
                .verdict())
        .isEqualTo(Verdict.HOLDS);
    assertThat(ending(CLIENT + "sleep(1);", SERVER).verdict()).isEqualTo(Verdict.HOLDS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // It has a number of rounds to do, or only one.
        "for (int i = 0; i < 2; i++) sem_wait(&work); | sem_post(&work);",
        "int left = 2; while (left--) take(&work); | sem_post(&work);",
        "sem_wait(&work); sem_wait(&work); | sem_post(&work);",
        "pthread_mutex_lock(&m); while (running) pthread_cond_wait(&c, &m); pthread_mutex_unlock(&m); | pthread_cond_signal(&c);",
        // It waits without a test, and can miss the only signal.
        "for (;;) { pthread_mutex_lock(&m); pthread_cond_wait(&c, &m); pthread_mutex_unlock(&m); } | pthread_cond_signal(&c);",
        // It holds something.
        "for (;;) { pthread_mutex_lock(&m); sem_wait(&work); pthread_mutex_unlock(&m); } | sem_post(&work);",
        "for (;;) { sem_wait(&lock); sem_wait(&work); sem_post(&lock); } | sem_post(&work);",
        // It waits for a lock, and not for work.
        "for (;;) { sem_wait(&lock); sem_post(&lock); } | sem_wait(&lock); if (rand() % 2) sem_post(&lock);",
        // A V is missing, or each waits for the other.
        "for (;;) { sem_wait(&room); sem_post(&work); } | for (;;) sem_wait(&work);",
        "for (;;) sem_wait(&work); | puts(\"made\");",
        "for (;;) { sem_wait(&work); sem_post(&more); } | for (;;) { sem_wait(&more); sem_post(&work); }",
        "for (;;) { sem_wait(&room); if (rand() % 2) sem_post(&work); } | for (;;) { sem_wait(&work); sem_post(&room); }"
      })
  void whatOnlyLooksIdleIsADeadlock(String one, String other) {
    assertThat(flaws(ending("sleep(1);", one, other))).containsExactly(Flaw.DEADLOCK);
  }

  @Test
  void aRealDeadlockIsToldAheadOfNearerIdleness() {
    String locker =
        "if (rand() % 2) return 0; puts(\"late\"); pthread_mutex_lock(me ? &m : &n); pthread_mutex_lock(me ? &n : &m); pthread_mutex_unlock(&m); pthread_mutex_unlock(&n);";
    Report report = ending(CLIENT + JOIN, locker, locker, SERVER);
    assertThat(report.firstCounterexample().orElseThrow().summary()).contains("in a circle");
  }

  @Test
  void aCircleIsFoundBehindAnyNumberOfHarmlessWaitsThoughMainDoesNotNap() {
    String body =
        "int job = rand() % 16; if (job < 15) { sem_wait(&work); assert(job < 15); return 0; }"
            + " pthread_mutex_lock(me ? &m : &n); pthread_mutex_lock(me ? &n : &m); pthread_mutex_unlock(&m); pthread_mutex_unlock(&n);";
    assertThat(ending("", body, body).firstCounterexample().orElseThrow().summary())
        .contains("in a circle");
  }

  @Test
  void aTimerThreadNapsForMain() {
    assertThat(flaws(ending(JOIN, "sem_wait(&work);", "sleep(1); exit(0);")))
        .containsExactly(Flaw.DEADLOCK);
    assertThat(flaws(ending("pthread_join(t[1], 0);", "sem_wait(&work);", "sleep(1);")))
        .containsExactly(Flaw.DEADLOCK);
  }

  @Test
  void aLeakedLockThatIsMadeOfAConditionIsNoIdleness() {
    String lock =
        """
        void acquire(void) { pthread_mutex_lock(&m); while (jobs) pthread_cond_wait(&c, &m); jobs = 1; pthread_mutex_unlock(&m); }
        void release(void) { pthread_mutex_lock(&m); jobs = 0; pthread_cond_signal(&c); pthread_mutex_unlock(&m); }
        """;
    String program =
        threads(
            OBJECTS + lock,
            "",
            "sleep(1);",
            "for (;;) { acquire(); puts(\"\"); release(); }",
            "acquire(); if (rand() % 2) release();");
    assertThat(flaws(checkC(program))).containsExactly(Flaw.DEADLOCK);
  }

  @Test
  void aServerWhoseTwinGotAllTheWorkIsIdleAndSoIsAChildProcess() {
    String teller = "for (;;) sem_wait(me ? &work : &more);";
    assertThat(ending("sleep(1);", teller, teller, CLIENT).verdict()).isEqualTo(Verdict.HOLDS);
    String forks =
        "int main() { sem_t *s = sem_open(\"s\", O_CREAT, 0600, 0); if (!fork()) for (;;) sem_wait(s); sem_post(s); wait(0); }";
    assertThat(flaws(checkC(forks))).containsExactly(Flaw.IDLE_FOR_EVER);
  }

  @Test
  void aWorkerThatEndsTheProgramTakesNoNap() {
    assertThat(ending(JOIN, "sem_wait(&work);", "sem_wait(&room); sleep(1); exit(0);").verdict())
        .isEqualTo(Verdict.HOLDS);
  }

  @Test
  void theCuresForIdlenessWork() {
    String slides =
        "semaphore q = 0, done = 0; void clerk() { %s for (;;) { P(q); V(done); } } void client() { V(q); P(done); } void main() { cobegin { clerk(); client(); client(); } }";
    assertThat(advice(checkC(slides.formatted("")))).contains("begin clerk with set_daemon();");
    assertThat(checkC(slides.formatted("set_daemon();")).verdict()).isEqualTo(Verdict.HOLDS);

    String assembly =
        ".sem q = 0; .thread client; %s clerk; client: v q; exit; clerk: p q; jmp clerk";
    assertThat(advice(check(assembly.formatted(".thread"), ""))).contains(".daemon clerk");
    assertThat(check(assembly.formatted(".daemon"), "").verdict()).isEqualTo(Verdict.HOLDS);
  }
}
