package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Weft;

/** What a student is told about threads, semaphores and signals. */
class ThreadMessagesTest {
  private static final String GLOBALS =
      """
      #include <pthread.h>
      sem_t s; pthread_t t; int n; struct timespec d;
      pthread_cond_t c = PTHREAD_COND_INITIALIZER;
      pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER, r = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
      void count(int number) { n++; }
      """;

  @TempDir Path folder;

  private String run(String main, String flags) {
    return new Weft(folder)
        .columns(300)
        .file("t.c", GLOBALS + "int main() { sem_init(&s, 0, 1);\n" + main + "\n}\n")
        .run("run t.c --seed 1" + flags)
        .all();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sem_destroy(&s); sem_post(&s);                          | uses s, a semaphore that was destroyed
          if (sem_wait(&s) > 0) n++;                              | sem_wait gives 0, or -1
          if (1 <= sem_trywait(&s)) n++;                          | sem_trywait gives 0, or -1
          int left = sem_wait(&s); if (left == 1) n++;            | sem_wait gives 0, or -1
          if ((n = sem_getvalue(&s, &n)) <= 0) n++;               | where its second argument points
          sem_open("/s", O_CREAT, 644, 0);                        | write the mode in octal
          struct sched_param p = {1}; pthread_setschedparam(pthread_self(), SCHED_RR, &p); | with EPERM
          signal(SIGSEGV, count);                                 | sends no signal for it
          raise(SIGSTOP);                                         | stops a process, which Weft cannot do
          raise(SIGTERM);                                         | status 143, which stands for SIGTERM
          alarm(1); for (;;) n++;                                 | warning (slow-clock)
          pthread_mutex_lock(&r); pthread_mutex_lock(&r); pthread_cond_wait(&c, &r); | locked more than once
          """)
  void aRunSays(String main, String words) {
    assertThat(run(main, "")).contains(words);
  }

  @Test
  void aTestForFailureIsNoCount() {
    String tests =
        "if (sem_trywait(&s) < 0 || sem_post(&s) != 0) n++; int e = sem_wait(&s); if (e == -1) n++; e = n; if (e > 0) n++;";
    assertThat(run(tests, "")).doesNotContain("warning");
  }

  @Test
  void aTraceNamesTheSignalAndNothingOfTheLibrarys() {
    assertThat(run("signal(SIGALRM, count);\nalarm(1);\npause();\nalarm(0);", " --trace"))
        .contains("sends SIGALRM", "gets SIGALRM", "n = 1")
        .doesNotContain("__", "warning");
  }
}
