package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** What run and check say beside their verdicts, as text and as JSON. */
class WarningsTest {
  private static final String HOMEWORK =
      """
      #include <pthread.h>
      volatile int busy;
      void *work(void *id) {
        while (busy) {}
        busy = 1;
        /* critical section */
        printf("thread %d is inside\\n", (int) id);
        busy = 0;
        return 0;
      }
      int main(void) {
        pthread_t t[2];
        for (int i = 0; i < 2; i++) pthread_create(&t[i], 0, work, (void *) i);
        sleep(1);
      }
      """;

  @TempDir Path folder;

  private static List<String> kinds(Result result) {
    return result.json().getAsJsonArray("warnings").asList().stream()
        .map(warning -> warning.getAsJsonObject().get("kind").getAsString())
        .toList();
  }

  @Test
  void aProgramWithNoRuleIsToldSoFirstAndOfferedACommandThatFindsItsBug() {
    Weft weft = new Weft(folder).file("my lock.c", HOMEWORK);
    Result plain = weft.run("check 'my lock.c'");
    List<String> lines = plain.out().lines().toList();

    assertThat(plain.code()).isZero();
    assertThat(lines.get(1)).startsWith("warning (no-rules)").contains("was not checked");
    Result offered = weft.run(lines.get(3).strip().replaceFirst("^weft ", "") + " --json");
    assertThat(offered.code()).isOne();
    assertThat(kinds(offered)).containsExactly("cut-off");
    assertThat(
            offered
                .json()
                .getAsJsonObject("properties")
                .getAsJsonObject("mutual-exclusion")
                .get("mostInside")
                .getAsInt())
        .isEqualTo(2);
  }

  @Test
  void aWarningHasItsKindMessageAndPlaceAndLeavesTheExitCode() {
    Weft weft = new Weft(folder).file("on.asm", ".thread a\n.thread b\na: println 1\nb: exit\n");
    for (String command : List.of("run on.asm --seed 1", "check on.asm")) {
      Result result = weft.run(command + " --json");
      assertThat(result.code()).isZero();
      assertThat(result.json().getAsJsonArray("warnings").toString().replace(folder + "/", ""))
          .contains("{\"kind\":\"falls-through\",\"message\":\"a runs on into the code of b.")
          .contains("\"file\":\"on.asm\",\"line\":3}");
      assertThat(weft.run(command).all()).contains("warning (falls-through): on.asm:3: a runs on");
    }
  }

  @Test
  void aRunWarnsOfWhatHappenedInIt() {
    Weft weft =
        new Weft(folder)
            .file(
                "idle.asm",
                ".sem q = 0\n.thread client\n.thread clerk\nclient: v q\n exit\nclerk: p q\n jmp clerk\n")
            .file(
                "long.c",
                "void *f(void *p) { for (;;) puts(\"\"); }\nint main() { for (int i = 0; i < 99999; i++) {} pthread_t t; pthread_create(&t, 0, f, 0); }\n");

    assertThat(kinds(weft.run("run race-counter --seed 7 --json"))).containsExactly("lost-update");
    assertThat(kinds(weft.run("run race-counter --seed 1 --json"))).isEmpty();
    assertThat(kinds(weft.run("run long.c --seed 1 --json"))).containsExactly("cut-off");
    assertThat(weft.run("run idle.asm --seed 1").err())
        .contains("warning (idle)", ".daemon clerk")
        .doesNotContain("missing V");
  }

  @Test
  void aRequiredPropertyThatNothingTestedGivesExitCode3() {
    Weft weft = new Weft(folder).file("lock.c", HOMEWORK);
    Result result = weft.run("check lock.c --require starvation");
    assertThat(result.code()).isEqualTo(3);
    assertThat(result.out()).contains("nothing is proven");
  }

  @Test
  void aPlaceThatIsNeverReachedProvesNothing() {
    Weft weft = new Weft(folder).file("p.c", "int on;\nint main() { if (on) puts(\"inside\"); }\n");
    assertThat(kinds(weft.run("check p.c --exclusive /inside/ --json")))
        .containsExactly("unreached");
    assertThat(weft.run("check p.c --exclusive /inside/ --require mutual-exclusion").code())
        .isEqualTo(3);
  }

  @Test
  void norDoesAnInvariantWhosePointerIsNeverSet() {
    Weft weft =
        new Weft(folder)
            .file(
                "q.c",
                "struct q { int n; } *q;\nint main() { struct q *mine = malloc(4); if (SET) q = mine; mine->n = 1; return q == 0; }\n");
    assertThat(kinds(weft.run("check q.c -D SET=0 --invariant 'q->n < 2' --json")))
        .containsExactly("unreached");
    assertThat(weft.run("check q.c -D SET=0 --invariant 'q->n < 2' --require assertions").code())
        .isEqualTo(3);
    assertThat(weft.run("check q.c -D SET=1 --invariant 'q->n < 2' --require assertions").code())
        .isZero();
  }

  @Test
  void aNamedSemaphoreIsCalledByItsName() {
    Weft weft =
        new Weft(folder)
            .file("n.c", "int main() { sem_wait(sem_open(\"/full\", O_CREAT, 0600, 0)); }\n");
    assertThat(weft.run("check n.c").out()).contains("waits for /full");
  }

  @Test
  void aPlaceInsideASpinDoesNotHideIt() {
    Weft weft =
        new Weft(folder)
            .file(
                "spin.c",
                "volatile int go;\nint ready(void) { return go; }\nint main() { while (!ready()) {} }\n");
    assertThat(weft.run("check spin.c --shared ready").out())
        .containsPattern("endless-spin +violated");
    assertThat(weft.run("run spin.c --shared ready --seed 1 --max-steps 1000000").err())
        .contains("endless spin");
  }

  @Test
  void theLastReaderIsNotSaidToKeepWhatItGivesBack() {
    assertThat(new Weft(folder).run("check readers-writers").out())
        .contains("waits for")
        .doesNotContain("never gave back", "before it ended");
  }

  @Test
  void aDeadlockBeyondAMisuseAndALostUpdateAreSavedAndReplayed() {
    Weft weft =
        new Weft(folder)
            .file(
                "m.c",
                "#include <pthread.h>\npthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER; semaphore s;\nint main() { pthread_mutex_unlock(&m); P(s); }\n")
            .file(
                "v.c",
                "volatile int n;\nvoid *f(void *p) { n++; return 0; }\nint main() { pthread_t t; pthread_create(&t, 0, f, 0); n++; pthread_join(t, 0); }\n");
    weft.run("check m.c --save-schedule m.schedule");
    weft.run("check v.c --save-schedule v.schedule");

    assertThat(weft.run("run m.c --replay m.schedule").err()).contains("deadlock violated");
    assertThat(weft.run("run v.c --replay v.schedule").err()).contains("an update of n is lost");
    assertThat(weft.run("run m.c --seed 1").err()).contains("fault after");
  }
}
