package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Weft;

/** What a story tells, and what it keeps to itself. */
class StoryTest {
  private static final String HEADERS =
      "#include <assert.h>\n#include <pthread.h>\n#include <semaphore.h>\n#include <stdlib.h>\n";

  private static final String LIBRARY =
      """
      #define TAKE(m) pthread_mutex_lock(&m)
      pthread_once_t once = PTHREAD_ONCE_INIT;
      pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
      sem_t gate;
      int ready;
      void prepare(void) { ready = 1; }
      void *work(void *p) {
        pthread_once(&once, prepare);
        sem_t *mine = sem_open("/s", O_CREAT, 0600, 0);
        if (sem_trywait(&gate) != 0) sem_wait(mine);
        TAKE(m);
        pthread_mutex_unlock(&m);
        return 0;
      }
      int main(void) {
        pthread_t t[2];
        sem_init(&gate, 0, 1);
        for (int i = 0; i < 2; i++) pthread_create(&t[i], 0, work, 0);
        for (int i = 0; i < 2; i++) pthread_join(t[i], 0);
      }
      """;

  @TempDir Path folder;

  private String check(String source) {
    return new Weft(folder).file("a.c", HEADERS + source).run("check a.c --save-schedule s").out();
  }

  @Test
  void whatWentWrongComesBeforeTheTable() {
    assertThat(new Weft(folder).columns(80).run("check philosophers-naive").out())
        .containsSubsequence(
            "5 threads wait in a circle",
            "philosopher[0]  holds fork[0], waits for fork[1]",
            "step  line  thread",
            "philosopher[0]  p fork[r1]");
  }

  @Test
  void threadsKeepTheirColumnsWhileThereIsRoom() {
    String command = "run race-counter --seed 7 --trace";
    assertThat(new Weft(folder).columns(80).run(command).err())
        .containsPattern("line +producer +consumer +effect");
    assertThat(new Weft(folder).columns(40).run(command).err())
        .containsPattern("consumer +counter = 4");
  }

  @Test
  void callsHaveTheNamesThatTheStudentWroteAndTheLibraryStaysOutOfSight() {
    String story = check(LIBRARY);
    assertThat(story)
        .contains("sem_trywait(gate) -> 0", "pthread_mutex_lock(m)", "writes ready = 1");
    Weft weft = new Weft(folder);
    String trace = weft.run("run a.c --replay s --trace").err();
    String stepped = weft.run("debug a.c --replay s", "step 30\ninfo monitors\n").out();
    assertThat(story + trace + stepped)
        .doesNotContain("try_p", " thread_join", "__", "<library>", "once.done", "heap[")
        .doesNotContainPattern("\\b(gate|m) is \\d");
  }

  @Test
  void startUpAndRepeatedRoundsAreFolded() {
    String story =
        check(
            """
            int n, ids[5];
            void *add(void *p) {
              for (int i = 0; i < 50 && *(int *) p == 4; i++)
                n++;
              return 0;
            }
            int main(void) {
              pthread_t t[5];
              for (int i = 0; i < 5; i++) {
                ids[i] = i;
                pthread_create(&t[i], 0, add, &ids[i]);
              }
              pthread_join(t[4], 0);
              assert(n == 49);
            }
            """);
    assertThat(story)
        .containsSubsequence(
            "(main sets things up and starts 5 threads)",
            "writes n = 1\n",
            "more rounds like the 2 rows above)",
            "writes n = 50\n",
            "ASSERTION FAILED")
        .doesNotContain("writes n = 25");
  }

  @Test
  void aLoopCounterThatThreadsShareIsNoStartUp() {
    String story =
        check(
            """
            void *work(void *p) { assert(*(int *) p < 2); return 0; }
            int main(void) {
              pthread_t t[2];
              int i;
              for (i = 0; i < 2; i++)
                pthread_create(&t[i], 0, work, &i);
              pthread_exit(0);
            }
            """);
    assertThat(story).contains("writes i = 2");
  }

  @Test
  void onlyASecondInitializationIsTold() {
    String program =
        """
        struct box { int n; pthread_mutex_t m; } box;
        void setup(struct box *b) { pthread_mutex_init(&b->m, 0); }
        int main(void) { setup(&box); %s assert(box.n); }
        """;
    assertThat(check(program.formatted(""))).contains("ASSERTION").doesNotContain("box.m again");
    assertThat(check(program.formatted("pthread_mutex_destroy(&box.m); setup(&box);")))
        .doesNotContain("box.m again");
    assertThat(check(program.formatted("setup(&box);")))
        .containsOnlyOnce("initializes box.m again");
  }
}
