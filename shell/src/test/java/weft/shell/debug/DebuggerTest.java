package weft.shell.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

class DebuggerTest {
  private static final String LECTURE =
      "step producer\n\nstep consumer\n\nstep producer\nstep consumer";

  private static final String SHAPES =
      """
      #include <pthread.h>
      struct ring { int slots[3]; unsigned head; } ring = {{4, 5, 6}, -1};
      struct ring *it = &ring;
      long long wide = -5000000000;
      pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
      int twice(int n) {
          return 2 * n;
      }
      int main() {
          int own[2] = {7, 8};
          int hidden = twice(own[0]);
          pthread_mutex_lock(&lock);
          ring.slots[1] = hidden;
          return 10 / (hidden - 14) + wide + it->head;
      }
      """;

  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void writePrograms() {
    weft = new Weft(folder).file("shapes.c", SHAPES);
  }

  private Result debug(String arguments, String... lines) {
    return weft.run("debug " + arguments, String.join("\n", lines) + "\n");
  }

  /** Returns what the commands print, all of which must be accepted. */
  private String session(String arguments, String... lines) {
    Result result = debug(arguments, lines);
    assertThat(result.code()).as(result.all()).isZero();
    return result.out();
  }

  @Test
  void theLecturesInterleavingGivesFourAndAfterGoingBackSix() {
    assertThat(
            session(
                "race-counter",
                LECTURE,
                "print counter",
                "back 2",
                "print counter",
                "step consumer",
                "step producer",
                "continue",
                "print counter"))
        .containsSubsequence(
            "\ncounter = 4\n", "step 4 of 6", "\ncounter = 5\n", "has finished", "\ncounter = 6\n");
  }

  @Test
  void theFutureIsKeptUntilAnotherThreadIsStepped() {
    assertThat(session("race-counter", LECTURE, "goto 2", "step consumer", "step producer"))
        .containsSubsequence("step 2 of 6", "step 3 of 6", "step 4: producer");
  }

  @Test
  void aBareDebugOpensTheRunThatFailedAndTheScriptGoesOn() {
    Result result =
        weft.shell(
            "run shapes.c",
            "debug",
            "continue",
            "print ring.slots[1]",
            "backtrace",
            "back 2",
            "print ring.slots[1]",
            "continue",
            "continue",
            "quit",
            "list");
    assertThat(result.out())
        .containsSubsequence(
            "division by zero",
            "main is at shapes.c:14",
            "ring.slots[1] = 14",
            "#0  main",
            "ring.slots[1] = 5",
            "division by zero",
            "ended in a failure",
            "race-counter")
        .doesNotContain("#1");
  }

  @Test
  void aRunThatReadInputWhileOthersRanIsMadeAgainExactly() {
    weft.file(
        "reads.c",
        """
        int ticks, done;
        void tick() { while (!done) ticks++; }
        void take() { while (getchar() != 'z') {} done = 1; }
        int main() { cobegin { tick(); take(); } printf("ticks = %d\\n", ticks); assert(0); }
        """);
    String out =
        weft.shell(
                "run reads.c",
                "a",
                "z",
                "debug",
                "continue",
                "save r.schedule",
                "quit",
                "run reads.c --replay r.schedule")
            .out();
    List<String> ticks = out.lines().filter(line -> line.startsWith("ticks = ")).toList();
    assertThat(ticks).hasSize(3).containsOnly(ticks.get(0));
  }

  @Test
  void theUserTypesInputAndGoingBackUntypesIt() {
    weft.file("echo.c", "int main() { printf(\"got %c\\n\", getchar()); }");
    assertThat(session("echo.c", "c", "input a", "c", "goto 0", "input b", "c"))
        .containsSubsequence("waits for input", "got a", "got b");
  }

  @Test
  void aCounterexampleIsFollowedToItsDeadlockAndExplained() {
    weft.run("check philosophers-naive -D N=3 --save-schedule d.schedule");
    assertThat(
            session(
                "philosophers-naive --replay d.schedule",
                "continue",
                "why philosopher[0]",
                "info sems",
                "back",
                "why philosopher[0]"))
        .containsSubsequence(
            "deadlock: 3 threads wait in a circle",
            "philosopher[0] waits for fork[1]",
            "philosopher[1] holds fork[1], waits for fork[2]",
            "nobody can release it",
            "fork[1]  semaphore  value -1  philosopher[0]",
            "able to run: philosopher[");
  }

  @Test
  void aStarvationEndsWithItsLoop() {
    assertThat(weft.shell("check lock-tsl", "debug", "continue").out())
        .containsSubsequence("(debug) continue", "starvation: ", "can repeat for ever");
  }

  @Test
  void checkSearchesFromThePresentState() {
    assertThat(session("race-counter", "step producer", "step consumer", "check counter"))
        .contains("2 outcomes\n  counter = 4\n  counter = 6\n");
    assertThat(session("deadlock-two-locks --seed 1", "step 2", "check", "continue"))
        .containsSubsequence(
            "is now the future", "step ", " of ", "deadlock: 2 threads wait in a circle");
  }

  @Test
  void aSavedScheduleRunsTheSame() {
    session("race-counter", LECTURE, "continue", "save lost.schedule");
    assertThat(
            weft.run("run race-counter --replay lost.schedule --json")
                .json()
                .get("memory")
                .toString())
        .isEqualTo("{\"counter\":4}");
  }

  @Test
  void printTakesTheProgramsOwnNames() {
    assertThat(
            session(
                "shapes.c",
                "break 13",
                "c",
                "p ring",
                "p it->slots[2] + 1",
                "p wide",
                "p own",
                "p lock",
                "p it",
                "p/x ring.head",
                "p $sp == sp",
                "info locals",
                "x/2 own",
                "watch ring",
                "c"))
        .containsSubsequence(
            "ring = {slots = {4, 5, 6}, head = 4294967295}",
            "+ 1 = 7",
            "wide = -5000000000",
            "own = {7, 8}",
            "held by main",
            "<ring>",
            "0xffffffff",
            "sp = 1",
            "own = {7, 8}",
            "own[1]  8",
            "main changes ring.slots[1] from 5 to 14");
    assertThat(debug("shapes.c", "print hidden").err()).contains("is not in scope where main is");
  }

  @Test
  void stepEntersACallAndNextDoesNot() {
    assertThat(session("shapes.c", "break 11", "c", "next", "back 99", "c", "step", "bt", "finish"))
        .containsSubsequence(
            "shapes.c:11",
            "(debug) next",
            "main is at shapes.c:12",
            "this is the start",
            "#0  twice",
            "#1  main",
            "(debug) finish",
            "main is at shapes.c:11");
  }

  @Test
  void breakpointsAndWatchpointsWorkInBothDirections() {
    assertThat(
            session(
                "race-counter",
                LECTURE,
                "watch counter",
                "break 28",
                "rc",
                "",
                "",
                "",
                "c",
                "delete 2",
                "c",
                "info breakpoints"))
        .containsSubsequence(
            "consumer changes counter from 6 to 4\nstep 5",
            "from 5 to 6\nstep 4",
            "breakpoint 2\nstep 2",
            "this is the start",
            "breakpoint 2\nstep 2",
            "from 5 to 6\nstep 5");
    assertThat(
            session(
                "philosophers --seed 1",
                "break think if r0 == 3",
                "c",
                "delete",
                "watch fork[0]",
                "c"))
        .containsSubsequence(
            "breakpoint 1\n", "philosopher[3] is at", "fork[0] becomes semaphore, value ");
    assertThat(session("race-counter --cores 1", "break producer", "c", "c"))
        .containsSubsequence("breakpoint 1\nstep 0", "has finished");
  }

  @Test
  void underTsoTheUserDrainsABuffer() {
    assertThat(
            session(
                "race-counter --memory tso",
                "step producer 3",
                "print counter",
                "info buffers",
                "drain",
                "print counter",
                "back",
                "print counter"))
        .containsSubsequence(
            "counter = 5\n  counter = 6 is still in the buffer of producer",
            "producer, oldest first: counter = 6",
            "reaches memory",
            "\ncounter = 6\n",
            "step 3 of 3",
            "\ncounter = 5\n");
  }

  @Test
  void theTimerTakesTheCoreUnlessInterruptsAreOff() {
    assertThat(
            session("race-counter --cores 1", "step producer", "interrupt", "info cores", "step"))
        .containsSubsequence(
            "consumer gets the core", "core 0: consumer\nready: producer", "consumer  28");
    weft.file("off.asm", ".privileged\n.thread a\n.thread b\na: cli\n nop\n exit\nb: exit\n");
    assertThat(debug("off.asm --cores 1", "step a", "interrupt", "step b").all())
        .containsSubsequence("stays pending", "a has the only core, with interrupts off");
  }

  @Test
  void theUserEndsAWaitByTimeoutOrForNoReason() {
    weft.file("nap.asm", ".monitor m\n.cond c, m\nmain: menter m\n wait c\n mleave m\n exit\n");
    assertThat(
            session(
                "nap.asm --monitor mesa --spurious",
                "step main 2",
                "info monitors",
                "spurious",
                "c"))
        .containsSubsequence(
            "waits for c", "condition", "main", "wakes for no reason", "has finished");
    weft.file(
        "timed.c",
        """
        #include <pthread.h>
        pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
        pthread_cond_t c = PTHREAD_COND_INITIALIZER;
        int main() {
            struct timespec until = {1000, 0};
            pthread_mutex_lock(&m);
            printf("late: %d\\n", pthread_cond_timedwait(&c, &m, &until) != 0);
        }
        """);
    assertThat(session("timed.c", "step main 20", "why", "timeout", "c"))
        .containsSubsequence("when the time is up", "times out", "late: 1");
  }

  @Test
  void topInAScriptPrintsOnce() {
    assertThat(weft.shell("top", "run philosophers &", "top").out())
        .containsSubsequence("no job is running", "[1] philosophers", "philosopher[4]", "fork[4]");
  }

  @Test
  void busyWaitingNeverHangsACommand() {
    weft.file("spin.asm", ".word flag\nmain: ld r1, [flag]\n beq r1, 0, main\n exit\n");
    assertThat(session("spin.asm", "continue", "finish main"))
        .containsSubsequence("endless spin", "main busy-waits");
  }

  @Test
  void aUsersTextNeverReachesTheTerminalRaw() {
    weft.file("loud.asm", "main: println \"\033[2Jx\" ; \033]0;t\007\n exit\n");
    assertThat(
            debug("loud.asm", "list", "step", "back", "c", "info output", "p \033[1m", "\033c")
                .all())
        .contains("\\u001b[2Jx")
        .doesNotContain("\033", "\007");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      stpe | did you mean
      step nobody | there are producer, consumer
      step producer 0 | from 1 up
      step a b c | did not expect 'c'
      goto -1 | from 0 up
      goto 99999999999999999999 | expected a whole number
      print | needs an expression
      print countr | did you mean
      print counter = 3 | cannot change a variable
      print (1 | expected ) at the end
      print 1 / 0 | divides by zero
      print counter[2] | is no array
      print counter.x | only a struct
      print *0 | no memory at 0x0
      x/9z counter | after the slash
      x/i counter | no instruction starts
      break 999 | no code on line 999
      break other.asm:1 | no source file other.asm
      break 21 if | needs a condition
      watch r1 | only memory and kernel objects
      delete 4 | no number 4
      list 500 | ends at line 32
      info nothing | there is no topic
      interrupt 7 | no core 7
      interrupt | is on no core
      drain | only under --memory tso
      timeout | no timed wait
      check nothing | nothing
      save shapes.c | it is a source file
      """)
  void aBadCommandSaysWhatIsWrongAndChangesNothing(String command, String message) {
    Result result = debug("race-counter", command, "thread");
    assertThat(result.err()).contains(message).doesNotContain("a bug in Weft");
    assertThat(result.out())
        .endsWith("step 0: producer is at race-counter.asm:21  ld r1, [counter]\n");
    assertThat(result.code()).isEqualTo(2);
  }

  @Test
  void withNothingToOpenItSaysSo() {
    assertThat(weft.shell("debug").err())
        .contains("debug needs PROG, since no run or check has failed");
    assertThat(weft.run("watch barber").err()).contains("watch needs a terminal");
  }
}
