package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.checker.Report.Verdict;
import weft.userland.c.CCompiler;
import weft.userland.source.Source;

/** The C library hides no mistake from the checker, and invents none. */
class CLibraryTest {
  private static final String BOX = "typedef struct { int n; pthread_mutex_t m; } Box;";

  private static Source source(String program) {
    return Source.of("test.c", "#include <pthread.h>\n" + program + "\n");
  }

  private static Report check(String program) {
    return Checks.checkC(program);
  }

  private static String violation(Property property, String program) {
    return check(program).finding(property).counterexample().orElseThrow().summary();
  }

  private static void holds(String program) {
    Report report = check(program);
    assertThat(report.firstCounterexample().map(Counterexample::summary)).isEmpty();
    assertThat(report.verdict()).isEqualTo(Verdict.HOLDS);
  }

  /** Returns a program in which a new thread and main each do one thing. */
  private static String both(String thread, String main) {
    return """
        char text[8] = "abc", *format = "%%d%%.*s";
        time_t now;
        void say(const char *how, ...) { va_list list; va_start(list, how); vprintf(how, list); }
        void *other(void *unused) { %s; return 0; }
        int main() { pthread_t t; pthread_create(&t, 0, other, 0); %s; pthread_join(t, 0); }
        """
        .formatted(thread, main);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sem_t s; void give(sem_t c) { sem_post(&c); } int main() { sem_init(&s, 0, 0); give(s); }",
        "Box a; void f(Box b) { pthread_mutex_lock(&b.m); } int main() { f(a); }",
        "Box a, b; int main() { b = a; pthread_mutex_lock(&b.m); }",
        "Box a, b; int main() { b.m = a.m; pthread_mutex_lock(&b.m); }",
        "Box a, b; int main() { b = (Box) {1, a.m}; pthread_mutex_lock(&b.m); }",
        "Box a, b; int main() { memcpy(&b, &a, sizeof a); pthread_mutex_lock(&b.m); }",
        "pthread_cond_t c; int main() { pthread_cond_t d = c, *p = &d; pthread_cond_signal(p); }",
        "pthread_rwlock_t l; int main() { pthread_rwlock_t k = l; pthread_rwlock_rdlock(&k); }",
        "int main() { pthread_barrier_t b, c; pthread_barrier_init(&b, 0, 1); c = b; pthread_barrier_wait(&c); }",
        "int main() { sem_t s = *sem_open(\"/s\", O_CREAT, 0600, 1); sem_wait(&s); }"
      })
  void usingACopyIsAFault(String program) {
    assertThat(violation(Property.FAULTS, BOX + program)).contains("a copy of", "pass its address");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Box b = a; use(&a)",
        "Box b = a; pthread_mutex_init(&b.m, 0); use(&b)",
        "Box b = {1, PTHREAD_MUTEX_INITIALIZER}, c = b; use(&b)",
        "Box *p = malloc(sizeof *p); *p = (Box) {1, PTHREAD_MUTEX_INITIALIZER}; use(p)",
        "Box b = a; b.m = (pthread_mutex_t) PTHREAD_MUTEX_INITIALIZER; use(&b)",
        "Box b = fresh(); use(&b)",
        "Box b = a; sem_wait(sem_open(\"/s\", O_CREAT, 0600, 1))",
        "Box b = a; give(slides); P(slides)"
      })
  void anOriginalWorksThoughTheProgramMakesCopies(String main) {
    holds(
        BOX
            + """
            Box a = {1, PTHREAD_MUTEX_INITIALIZER};
            semaphore slides;
            void give(semaphore s) { V(s); }
            Box fresh() { return (Box) {1, PTHREAD_MUTEX_INITIALIZER}; }
            void use(Box *box) { pthread_mutex_lock(&box->m); pthread_mutex_unlock(&box->m); }
            int main() { %s; }
            """
                .formatted(main));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          printf("%s", text)            | text[3] = 'x'  | text[3]
          printf("%5.2s", text)         | text[1] = 'x'  | text[1]
          puts(text)                    | text[0] = 'x'  | text[0]
          printf(text)                  | text[2] = 'x'  | text[2]
          printf(format, 1, 2, text)    | text[1] = 'x'  | text[1]
          say("%lld%s", 1LL, text)      | text[1] = 'x'  | text[1]
          sprintf(text, "%d", 12)       | now = text[2]  | text[2]
          localtime(&now)               | gmtime(&now)   | shared_buffer_of_localtime
          struct tm d = {0}; asctime(&d)| ctime(&now)    | shared_buffer_of_ctime
          """)
  void aRaceThroughTheLibraryIsFoundAndNamed(String thread, String main, String name) {
    assertThat(violation(Property.DATA_RACE, both(thread, main)))
        .contains(name)
        .doesNotContain("__");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          puts(text)                    | puts(text)
          puts(text)                    | text[4] = 'x'
          printf("%.2s", text)          | text[2] = 'x'
          write(1, text, 2)             | text[2] = 'x'
          printf(format, 1, 2, text)    | text[2] = 'x'
          snprintf(text, 2, "%d", 123)  | text[2] = 'x'
          char to[26]; ctime_r(&now, to)| assert(ctime(&now)[0] == 'T')
          """)
  void bytesThatACallDoesNotTouchDoNotRace(String thread, String main) {
    holds(both(thread, main));
  }

  @Test
  void eachThreadHasItsOwnErrno() {
    holds(
        both(
            "sem_t s; sem_init(&s, 0, 0); sem_trywait(&s); assert(errno == EAGAIN)",
            "int *mine = &errno; errno = 7; errno++; assert(*mine == 8)"));
  }

  @Test
  void aProgramThatDoesNotMentionErrnoHasNone() {
    Source program =
        source("sem_t s; int main() { sem_init(&s, 0, 0); if (sem_trywait(&s)) puts(\"s\"); }");
    assertThat(CCompiler.assembly(program, Map.of(), warning -> {})).doesNotContain("errno");
  }

  @Test
  void aNamedSemaphoreIsUsableUntilItsLastClose() {
    String opened =
        "int main() { sem_t *s = sem_open(\"/s\", O_CREAT, 0600, 1); sem_open(\"/s\", 0); sem_close(s);";
    holds(opened + "sem_wait(s); }");
    holds(opened + "sem_close(s); assert(sem_close(s) == -1); sem_wait(sem_open(\"/s\", 0)); }");
    assertThat(violation(Property.FAULTS, opened + "sem_close(s); sem_post(s); }"))
        .contains("after sem_close");
  }

  @Test
  void glibcsOwnNamesForIntegersAreKnown() {
    holds(
        "int main() { __uint32_t a = -1; __uint16_t b = a; __int8_t c = a; u_int8_t d = a;"
            + " assert(a > 0 && b == 65535 && c == -1 && d == 255); }");
  }
}
