package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.shell.testing.Result;
import weft.shell.testing.Samples;
import weft.shell.testing.Weft;
import weft.views.report.OutputView;

class RunTest {
  private Weft weft;

  @BeforeEach
  void writeSamples(@TempDir Path folder) {
    weft = Samples.in(folder);
  }

  @Test
  void standardOutputIsTheProgramsAlone() {
    Result result = weft.run("run hello.asm --seed 4");
    assertThat(result.code()).isZero();
    assertThat(result.out()).isEqualTo("hello\n");
    assertThat(result.err()).matches("finished after \\d+ steps \\(seed 4\\)\n");
  }

  @Test
  void aDrawnSeedIsReportedAndGivesTheSameRun() {
    Result first = weft.run("run barber");
    Matcher seed = Pattern.compile("seed (\\d+)").matcher(first.err());
    assertThat(seed.find()).isTrue();
    assertThat(weft.run("run barber --seed " + seed.group(1))).isEqualTo(first);
  }

  @Test
  void viewsDoNotChangeTheRun() {
    String plain = weft.run("run tunnel --seed 3 --memory tso").out();
    assertThat(weft.run("run tunnel --seed 3 --memory tso --trace --stats").out()).isEqualTo(plain);
    JsonObject json = weft.run("run tunnel --seed 3 --memory tso --json").json();
    assertThat(json.get("output").getAsString()).isEqualTo(plain);
  }

  @Test
  void jsonHasTheMemoryInItsShape() {
    weft.file("m.asm", ".const N = 2\n.word x = 5\n.word b[N]\nmain: st [b + 1], -7\n exit\n");
    assertThat(weft.run("run m.asm --seed 1 -DN=3 --json").out())
        .matches(
            "\\{\"format\":1,\"result\":\"finished\",\"seed\":1,\"instructions\":\\d+,\"output\":\"\","
                + "\"memory\":\\{\"x\":5,\"b\":\\[0,-7,0]},\"status\":0,\"warnings\":\\[]}\n");
  }

  @Test
  void jsonAndTraceSpeakInTheNamesOfC() {
    weft.file(
        "s.c",
        """
        struct { int head; int slots[2]; } ring;
        unsigned big = 4000000000u;
        long long wide = -5000000000LL;
        int main(void) {
          ring.slots[1] = ring.head + 3; // a comment
          return big == wide;
        }
        """);
    Result result = weft.run("run s.c --json --trace");
    assertThat(result.json().get("memory"))
        .hasToString(
            "{\"ring\":{\"head\":0,\"slots\":[0,3]},\"big\":4000000000,\"wide\":-5000000000}");
    assertThat(result.err())
        .containsPattern(
            "5 +ring.slots\\[1] = ring.head \\+ 3; +ring.head is 0, ring.slots\\[1] = 3\n");
  }

  @Test
  void aStatusOfItsOwnIsStillFinished() {
    weft.file("s.asm", "main: mov a0, 7\n sys exit_process\n");
    Result result = weft.run("run s.asm --json");
    assertThat(result.code()).isZero();
    assertThat(result.err()).contains("finished", "status 7");
    assertThat(result.json().get("status").getAsInt()).isEqualTo(7);
  }

  @Test
  void aDeadlockNamesTheCircleAndHowToSeeItAgain() {
    Result result = weft.run("run philosophers-naive -D N=3 -D REACH=9999 --cores 1 --seed 1");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err())
        .contains("3 threads wait in a circle")
        .containsPattern(
            "philosopher\\[0] +holds fork\\[0], waits for fork\\[1] +philosophers-naive.asm:\\d+ +p fork");
    String again = result.err().substring(result.err().indexOf("weft run") + "weft ".length());
    assertThat(weft.run(again).out()).isEqualTo(result.out());
  }

  @Test
  void anEndlessSpinIsADeadlockWithItsOwnMessage() {
    Result result = weft.run("run spin.asm --json");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.json().get("result").getAsString()).isEqualTo("deadlock");
    assertThat(result.err())
        .startsWith("endless spin")
        .containsPattern("main +spins +spin.asm:[23]");
  }

  @Test
  void aFaultShowsItsLineAndItsCaller() {
    Result result = weft.run("run divide.asm --json");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err())
        .containsPattern("at divide.asm:3 +half: div r1, r1, r2\n +from divide.asm:1")
        .contains("what to try");
    assertThat(result.json().getAsJsonObject("failure").get("problem").getAsString())
        .isEqualTo("division-by-zero");
  }

  @Test
  void theStepLimitIsExact() {
    Result result = weft.run("run count.asm --max-steps 1001 --json");
    assertThat(result.code()).isEqualTo(3);
    assertThat(result.json().get("result").getAsString()).isEqualTo("limit");
    assertThat(result.json().getAsJsonObject("memory").get("n").getAsInt()).isEqualTo(501);
  }

  @Test
  void inputIsReadOnlyWhenTheProgramAsks() {
    InputStream untouchable =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("standard input was read");
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            return read();
          }
        };
    assertThat(weft.run(List.of("run", "hello.asm"), untouchable).code()).isZero();
    assertThat(weft.run("run echo.asm", "AB").out()).isEqualTo("read 65\nread 66\n");
  }

  @Test
  void inputReachesAReaderWhileAnotherThreadSpins() {
    weft.file(
        "poll.asm",
        """
        .word key
        .thread reader
        .thread poller
        reader: sys read
                st [key], a0
                exit
        poller: ld r1, [key]
                beq r1, 0, poller
                println r1
                exit
        """);
    assertThat(weft.run("run poll.asm --max-steps 1000000", "A").out()).isEqualTo("65\n");
  }

  @Test
  void aThousandSpinningThreadsAreNoticed() {
    weft.file("many.asm", ".word go\n.thread w, 1000\nw: ld r1, [go]\n beq r1, 0, w\n exit\n");
    assertThat(weft.run("run many.asm --seed 1 --max-steps 20000000").err())
        .startsWith("endless spin")
        .contains("and 976 more threads");
  }

  @Test
  void argumentsFollowTwoDashes() {
    weft.file(
        "a.asm", "main: mov a0, 1\n mov a1, 2\n sys argument\n mov r1, a0\n println r1\n exit\n");
    assertThat(weft.run("run a.asm -- --help").out()).isEqualTo((int) 'h' + "\n");
  }

  @Test
  void escapeCodesStayTextAndJsonKeepsTheirValue() {
    weft.file("e.asm", "main: println \"\\x1b[2J\u009b中\"\n exit\n");
    Result traced = weft.run("run e.asm --trace");
    assertThat(traced.out()).isEqualTo("\\u001b[2J\\u009b中\n");
    Result json = weft.run("run e.asm --json");
    assertThat(traced.all() + json.all()).doesNotContain("\033", "\u009b");
    assertThat(json.json().get("output").getAsString()).isEqualTo("\033[2J\u009b中\n");
  }

  @Test
  void capturedOutputHasALimit() {
    weft.file(
        "loud.asm",
        "main: println \"" + "x".repeat(999) + "\"\n add r1, r1, 1\n blt r1, 5000, main\n exit\n");
    JsonObject json = weft.run("run loud.asm --json").json();
    assertThat(json.get("truncated").getAsBoolean()).isTrue();
    assertThat(json.get("output").getAsString()).hasSize(OutputView.MOST_KEPT / 1000 * 1000);
  }

  @Test
  void aTraceHasAColumnForEachThreadWithWhatItReadAndWrote() {
    List<String> rows =
        weft.run("run race-counter --trace --cores 1 --scheduler fcfs").err().lines().toList();
    String headings = rows.get(0);
    assertThat(rows.get(1)).endsWith("counter is 5, r1 = 5");
    assertThat(rows.get(1).indexOf("ld r1")).isEqualTo(headings.indexOf("producer"));
    assertThat(rows.get(3)).endsWith("counter = 6");
    assertThat(rows.get(4)).contains("println").endsWith("prints \"producer stored 6\"");
    assertThat(rows.get(6)).endsWith("counter is 6, r2 = 6");
    assertThat(rows.get(6).indexOf("ld r2")).isEqualTo(headings.indexOf("consumer"));
  }

  @Test
  void aTraceShowsWaitsWakesAndBufferedStores() {
    assertThat(weft.run("run semaphore-mutex --trace --seed 1").err())
        .containsPattern("p mutex +mutex has value -1, waits for mutex")
        .containsPattern("v mutex +wakes worker\\[\\d], mutex has value -1");
    assertThat(weft.run("run race-counter --trace --memory tso --seed 1").err())
        .contains("(buffered)", "reaches memory");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void statisticsShowWhatASpinlockCostsAgainstASemaphore(int cores) {
    String flags = " --stats --json --seed 1 --cores " + cores;
    JsonObject spinlock = weft.run("run lock-tsl" + flags).json().getAsJsonObject("stats");
    JsonObject semaphore = weft.run("run semaphore-mutex" + flags).json().getAsJsonObject("stats");
    assertThat(sum(spinlock, "threads", "busy-waiting"))
        .isBetween(100L, sum(spinlock, "threads", "running"));
    assertThat(sum(spinlock, "threads", "blocked")).isZero();
    assertThat(sum(semaphore, "threads", "busy-waiting")).isZero();
    assertThat(sum(semaphore, "threads", "blocked")).isPositive();
    assertThat(sum(semaphore, "cores", "kernel-lock-held")).isPositive();
    assertThat(sum(semaphore, "cores", "kernel-lock-waited") > 0).isEqualTo(cores > 1);
    assertThat(sum(spinlock, "cores", "busy"))
        .isLessThanOrEqualTo(cores * spinlock.get("cycles").getAsLong());
  }

  private static long sum(JsonObject stats, String table, String key) {
    long sum = 0;
    for (JsonElement row : stats.getAsJsonArray(table)) {
      sum += row.getAsJsonObject().get(key).getAsLong();
    }
    return sum;
  }
}
