package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.checker.Checks.checkC;
import static weft.checker.Checks.flaws;

import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a check makes of timed waits, cancellation, signals and objects that processes share. */
class SignalsAndCancellingTest {
  private static final String COMMON =
      """
      sem_t a, b; pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER; pthread_cond_t c = PTHREAD_COND_INITIALIZER;
      pthread_t t, u; volatile int flag; int status; struct timespec d;
      void *ab(void *p) { for (;;) { sem_wait(&a); sem_wait(&b); puts("x"); sem_post(&b); sem_post(&a); } }
      void *ba(void *p) { for (;;) { sem_wait(&b); sem_wait(&a); puts("x"); sem_post(&a); sem_post(&b); } }
      void start(void *one, void *other) { sem_init(&a, 0, 1); sem_init(&b, 0, 1); pthread_create(&t, 0, one, 0); pthread_create(&u, 0, other, 0); }
      void quit(int n) { exit(0); }
      void maybe(int n) { if (n == 14) exit(0); }
      void note(int n) { flag = 1; }
      void post(int n) { sem_post(&a); }
      void unlock(void *p) { pthread_mutex_unlock(&m); }
      """;

  private static Report check(String worker, String main) {
    return checkC(
        COMMON
            + "void *w(void *p) { %s return 0; }\nint main() { %s }"
                .formatted(worker == null ? "" : worker, main));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          holds     | | start(ab, ab); alarm(1); pthread_join(t, 0);
          DEADLOCK  | | start(ab, ba); alarm(1); pthread_join(t, 0);
          holds     | | signal(SIGALRM, quit); start(ab, ab); alarm(1); ab(0);
          DEADLOCK  | | signal(SIGALRM, quit); start(ab, ab); alarm(1); ba(0);
          DEADLOCK  | | signal(SIGALRM, maybe); start(ab, ba); alarm(1); for (;;) pause();
          holds     | | signal(SIGALRM, maybe); start(ab, ab); alarm(1); for (;;) pause();
          DEADLOCK  | | signal(SIGALRM, note); start(ab, ba); alarm(1); while (!flag) sleep(1);
          DEADLOCK  | | sem_init(&a, 0, 0); alarm(1); sem_wait(&a);
          holds     | | sem_init(&a, 0, 0); signal(SIGALRM, post); alarm(1); sem_wait(&a);
          holds     | | signal(SIGALRM, note); alarm(1); while (!flag);
          holds     | | alarm(1); for (;;);
          holds     | | signal(SIGALRM, note); alarm(1); alarm(0); int seen = flag; sleep(2); assert(flag == seen);
          DEADLOCK  | | int p = fork(); if (!p) { start(ab, ba); pthread_exit(0); } sleep(1); kill(p, SIGKILL); wait(0);
          holds     | | int p = fork(); if (!p) { start(ab, ab); pthread_exit(0); } sleep(1); kill(p, SIGKILL); wait(0);
          holds     | | int p = fork(); if (!p) for (;;) pause(); sleep(1); kill(p, SIGTERM); wait(0);
          holds     | | int p = fork(); if (!p) for (;;) sleep(1); sleep(1); kill(p, SIGTERM); wait(0);
          DEADLOCK  | | signal(SIGUSR1, note); int p = fork(); if (!p) { if (!flag) pause(); exit(0); } kill(p, SIGUSR1); wait(0);
          holds     | | sigset_t s, o; sigemptyset(&s); sigaddset(&s, SIGUSR1); sigprocmask(SIG_BLOCK, &s, &o); signal(SIGUSR1, note); int p = fork(); if (!p) { while (!flag) sigsuspend(&o); exit(0); } kill(p, SIGUSR1); wait(0);
          FAILED_ASSERTION | | struct sigaction s = {.sa_handler = note}; sigaction(SIGALRM, &s, 0); sem_init(&a, 0, 0); alarm(1); assert(sem_wait(&a) == 0);
          holds     | for (;;) usleep(rand() % 1000); | pthread_create(&t, 0, w, 0); sleep(1); pthread_cancel(t); void *r; pthread_join(t, &r); assert(r == PTHREAD_CANCELED);
          holds     | for (;;) puts("x"); | pthread_create(&t, 0, w, 0); pthread_cancel(t); pthread_join(t, 0);
          ENDLESS_SPIN | for (;;); | pthread_create(&t, 0, w, 0); pthread_cancel(t); pthread_join(t, 0);
          holds     | pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, 0); for (;;); | pthread_create(&t, 0, w, 0); pthread_cancel(t); pthread_join(t, 0);
          DEADLOCK  | pthread_mutex_lock(&m); for (;;) pthread_cond_wait(&c, &m); | pthread_create(&t, 0, w, 0); pthread_cancel(t); pthread_join(t, 0); pthread_mutex_lock(&m);
          holds     | pthread_mutex_lock(&m); pthread_cleanup_push(unlock, 0); for (;;) pthread_cond_wait(&c, &m); pthread_cleanup_pop(1); | pthread_create(&t, 0, w, 0); pthread_cancel(t); pthread_join(t, 0); pthread_mutex_lock(&m);
          DEADLOCK  | | start(ab, ba); sleep(1); pthread_cancel(t); pthread_cancel(u); pthread_join(t, 0); pthread_join(u, 0);
          holds     | | start(ab, ab); sleep(1); pthread_cancel(t); pthread_cancel(u); pthread_join(t, 0); pthread_join(u, 0);
          FAILED_ASSERTION | flag = 1; sem_post(&a); | sem_init(&a, 0, 0); pthread_create(&t, 0, w, 0); while (!flag); assert(sem_timedwait(&a, &d) == 0); pthread_join(t, 0);
          holds     | sem_post(&a); | sem_init(&a, 0, 0); pthread_create(&t, 0, w, 0); while (sem_timedwait(&a, &d)); pthread_join(t, 0);
          ENDLESS_SPIN | | sem_init(&a, 0, 0); while (sem_timedwait(&a, &d));
          ENDLESS_SPIN | | sem_init(&a, 0, 0); while (sem_timedwait(&a, &d)) puts("again");
          ENDLESS_SPIN | | sem_init(&a, 0, 0); while (sem_timedwait(&a, &d)) printf("%d", status = (status + 1) % 3);
          ENDLESS_SPIN | pthread_mutex_lock(&m); while (!flag) { pthread_cond_timedwait(&c, &m, &d); puts("again"); } | pthread_create(&t, 0, w, 0); w(0);
          ENDLESS_SPIN | while (pthread_mutex_timedlock(&m, &d)) puts("busy"); | pthread_mutex_lock(&m); pthread_create(&t, 0, w, 0); for (;;) puts("work");
          holds     | sem_post(&a); | sem_init(&a, 0, 0); pthread_create(&t, 0, w, 0); while (sem_timedwait(&a, &d)) puts("again"); pthread_join(t, 0);
          holds     | for (;;) { while (sem_timedwait(&a, &d)) puts("none"); } | sem_init(&a, 0, 0); pthread_create(&t, 0, w, 0); sem_post(&a); sleep(1);
          holds     | for (;;) { pthread_mutex_lock(&m); unlock(0); } | pthread_create(&t, 0, w, 0); for (;;) if (pthread_mutex_timedlock(&m, &d)) puts("busy"); else unlock(0);
          holds     | | pthread_mutex_lock(&m); for (;;) { pthread_cond_timedwait(&c, &m, &d); puts("tick"); }
          holds     | for (;;) { sem_wait(&b); sem_post(&a); } | sem_t stop; sem_init(&stop, 0, 0); sem_init(&a, 0, 0); sem_init(&b, 0, 0); pthread_create(&t, 0, w, 0); while (sem_timedwait(&stop, &d)) { sem_post(&b); sem_wait(&a); puts("tick"); }
          holds     | | signal(SIGALRM, note); alarm(1); pause();
          holds     | | signal(SIGALRM, note); for (int i = 0; i < 2; i++) { flag = 0; alarm(1); puts("wait"); while (!flag) pause(); }
          holds     | | struct sigaction s = {.sa_handler = note}; sigaction(SIGALRM, &s, 0); sem_init(&a, 0, 0); alarm(1); assert(sem_wait(&a) == -1);
          holds     | alarm(1); | sem_init(&a, 0, 0); signal(SIGALRM, post); pthread_create(&t, 0, w, 0); sem_wait(&a);
          DEADLOCK  | | signal(SIGALRM, note); alarm(1); sleep(2); pause();
          DEADLOCK  | | signal(SIGALRM, note); alarm(1); for (int i = 0; i < 20; i++) puts("work"); pause();
          FAILED_ASSERTION | | signal(SIGALRM, note); alarm(1); pthread_mutex_lock(&m); assert(!flag);
          DEADLOCK  | | sem_t *s = sem_open("/s", O_CREAT, 0600, 1); int p = fork(); if (!p) for (;;) { sem_wait(s); sem_post(s); } kill(p, SIGKILL); wait(0); sem_wait(s);
          DEADLOCK  | for (;;) { sem_wait(p); sem_post(p); } | sem_t *s = sem_open("/s", O_CREAT, 0600, 1); if (!fork()) exit(pthread_create(&t, 0, w, s)); wait(0); sem_wait(s);
          ENDLESS_SPIN | | sem_init(&a, 0, 0); struct timespec e; do { clock_gettime(CLOCK_REALTIME, &e); e.tv_sec++; } while (sem_timedwait(&a, &e) && errno == ETIMEDOUT);
          FAILED_ASSERTION | | sem_init(&a, 0, 1); clock_gettime(CLOCK_REALTIME, &d); d.tv_nsec += 5000000; assert(sem_timedwait(&a, &d) == 0);
          FAILED_ASSERTION | pthread_mutex_lock(&m); pthread_mutex_unlock(&m); | pthread_create(&t, 0, w, 0); assert(!pthread_mutex_timedlock(&m, &d)); unlock(0); pthread_join(t, 0);
          holds     | | sem_t *s = mmap(0, 16, 3, MAP_SHARED + MAP_ANONYMOUS, -1, 0); if (!fork()) exit(sem_init(s, 1, 1)); wait(0); sem_wait(s);
          FAULT     | | sem_t *s = mmap(0, 16, 3, MAP_SHARED + MAP_ANONYMOUS, -1, 0); sem_init(s, 0, 0); if (!fork()) exit(sem_post(s)); sem_wait(s);
          holds     | | int p = fork(); sem_t *s = sem_open("/s", O_CREAT, 0600, 0); if (p) sem_wait(s); else sem_post(s);
          FAULT     | | pthread_create(&t, 0, w, 0); pthread_join(t, 0); pthread_create(&u, 0, w, 0); pthread_join(t, 0);
          holds     | void *r; pthread_join(u, &r); assert(r == &u); | u = pthread_self(); pthread_create(&t, 0, w, 0); pthread_exit(&u);
          """)
  void theVerdictIs(String verdict, String worker, String main) {
    Report report = check(worker, main);
    assertThat(flaws(report).stream().findFirst().map(Flaw::name).orElse("holds"))
        .isEqualTo(verdict);
    assertThat(verdict.equals("holds") ? report.cut() : Optional.empty()).isEmpty();
  }

  @Test
  void aWaitThatIsRetriedInVainIsNamed() {
    Report report = check("", "sem_init(&a, 0, 0); while (sem_timedwait(&a, &d)) puts(\"again\");");
    assertThat(report.firstCounterexample().orElseThrow().summary())
        .startsWith("main retries a timed wait for a for ever");
  }

  @Test
  void aStoryTellsCancellationInTheProgramsWords() {
    Report report =
        check(
            "pthread_mutex_lock(&m); sem_wait(&a);",
            "sem_init(&a, 0, 0); pthread_create(&t, 0, w, 0); pthread_cancel(t); pthread_join(t, 0); pthread_mutex_lock(&m);");
    String story =
        report.firstCounterexample().orElseThrow().story().lines().stream()
            .map(Story.Line::text)
            .collect(Collectors.joining("; "));
    assertThat(story)
        .contains("cancels w[0]", "pthread_mutex_lock(m)", "is cancelled")
        .doesNotContain("__", "signal");
  }
}
