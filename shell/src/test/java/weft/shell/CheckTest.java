package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** {@code check}, {@code compare} and {@code run --replay}, as a user types them. */
class CheckTest {
  private static final String COUNTS_FOR_EVER =
      ".const THREADS = 9\n.word n\n.thread t, THREADS\nt: faa r1, [n], 1\nassert r1 != -7\njmp t\n";

  private static final String READS_A_DIGIT =
      "#include <stdio.h>\n#include <assert.h>\nint main() { int n; scanf(\"%d\", &n); assert(n != 7); }\n";

  private Weft weft;

  @BeforeEach
  void inAFolder(@TempDir Path folder) {
    weft = new Weft(folder);
  }

  @Test
  void jsonHasTheKeysOfTheContract() {
    Result result = weft.run("check readers-writers --json");
    JsonObject json = result.json();
    JsonObject starvation = json.getAsJsonObject("properties").getAsJsonObject("starvation");

    assertThat(result.code()).isEqualTo(1);
    assertThat(json.keySet())
        .containsExactly("format", "verdict", "states", "assumptions", "properties", "warnings");
    assertThat(json.get("verdict").getAsString()).isEqualTo("violated");
    assertThat(json.getAsJsonObject("properties").keySet()).hasSize(9);
    assertThat(starvation.get("threads").toString()).isEqualTo("[\"writer[0]\",\"writer[1]\"]");
    assertThat(starvation.getAsJsonObject("counterexample").get("loops").getAsBoolean()).isTrue();
  }

  @Test
  void whatIsNeverPossibleFailsTheCheckThoughItHasNoSchedule() {
    weft.file("a.c", "int n;\nvoid main() {\n possible(n == 0);\n possible(n == 1); }");
    Result result = weft.run("check a.c --json");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.json().get("possible").toString())
        .containsSubsequence("holds", "3", "violated", "4");
    assertThat(weft.run("check a.c --save-schedule s --html p.html").all())
        .contains("No execution gets to a.c:4", "no schedule was written");
    assertThat(weft.run("check a.c a.c").out()).containsPattern("violated.*possible");
    assertThat(weft.run("run a.c").code()).isZero();
  }

  @Test
  void outcomesAndTheBoundAreInTheJson() {
    assertThat(
            weft.run("check race-counter --outcomes counter --json")
                .json()
                .get("outcomes")
                .toString())
        .isEqualTo("[{\"counter\":4},{\"counter\":5},{\"counter\":6}]");
    assertThat(
            weft.run("check peterson --only bounded-waiting --json")
                .json()
                .get("properties")
                .toString())
        .isEqualTo("{\"bounded-waiting\":{\"result\":\"holds\",\"bound\":1}}");
  }

  @Test
  void aRaceFailsTheCheckWhenRequiredOrInPthreadsUnlessVolatile() {
    String racy =
        "#include <pthread.h>\nint n;\nvoid *f(void *a) { n = 1; }\nint main() { pthread_t t; pthread_create(&t, 0, f, 0); n = 2; pthread_join(t, 0); }\n";
    weft.file("plain.c", racy).file("volatile.c", racy.replace("int n;", "volatile int n;"));

    assertThat(weft.run("check peterson").code()).isZero();
    assertThat(weft.run("check peterson --require data-race").code()).isEqualTo(1);
    assertThat(weft.run("check volatile.c").code()).isZero();
    Result plain = weft.run("check plain.c");
    assertThat(plain.code()).isEqualTo(1);
    assertThat(plain.out())
        .contains("main and f[0] can touch n at the same moment", "plain.c:3", "plain.c:4");
  }

  @ParameterizedTest
  @CsvSource({
    "philosophers-naive -D N=3, deadlock, deadlock violated",
    "peterson --memory tso, violation, mutual-exclusion violated",
    "monitor-buffer-if --monitor mesa, violation, assertions violated",
    "misprint-left-neighbour, fault, faults violated",
    "semaphore-mutex --queue weak, violation, starvation violated",
    "race-counter --require data-race, violation, data-race violated",
    "barrier-counter, deadlock, endless-spin violated"
  })
  void aSavedScheduleFailsAgainWithNoFlags(String checked, String result, String message) {
    assertThat(weft.run("check " + checked + " --save-schedule it.schedule").code()).isEqualTo(1);

    Result replayed = weft.run("run " + checked.split(" ", 2)[0] + " --replay it.schedule --json");

    assertThat(replayed.code()).isEqualTo(1);
    assertThat(replayed.json().get("result").getAsString()).isEqualTo(result);
    assertThat(replayed.err()).startsWith(message);
  }

  @Test
  void aScheduleOfAnotherProgramOrOtherSemanticsIsRefusedByName() {
    weft.run("check philosophers-naive -D N=3 --save-schedule it.schedule");

    assertRefused(
        "run barber --replay it.schedule", "a schedule of philosophers-naive, not of barber");
    assertRefused(
        "run philosophers-naive -D N=4 --replay it.schedule", "was not saved with -D N=4");
    assertRefused(
        "run philosophers-naive --queue lifo --replay it.schedule", "saved under queue fifo");
  }

  @Test
  void inputIsCheckedAssumedAndKeptInTheSchedule() {
    weft.file("digit.c", READS_A_DIGIT).file("seven.txt", "7\n");

    Result six = weft.run("check digit.c", "6\n");
    assertThat(six.code()).isZero();
    assertThat(six.out()).contains("assuming that console input");
    assertThat(weft.run("check digit.c --input seven.txt --save-schedule it.schedule").code())
        .isEqualTo(1);
    assertThat(weft.run("run digit.c --replay it.schedule").code()).isEqualTo(1);
  }

  @Test
  void aLimitIsInconclusiveAndNamesWhatToShrink() {
    Result result = weft.file("big.asm", COUNTS_FOR_EVER).run("check big.asm --max-states 100");

    assertThat(result.code()).isEqualTo(3);
    assertThat(result.out())
        .contains("inconclusive", "it covered every execution of up to", "THREADS = 9")
        .doesNotContain("holds");
  }

  @Test
  void mistakesInOptionsAreNamed() {
    assertRefused("check peterson --only deadlok", "did you mean");
    assertRefused("check peterson --outcomes nothing", "no global variable 'nothing'");
    assertRefused("check peterson --timeout soon", "--timeout cannot be 'soon'");
  }

  @Test
  void aScheduleNeverReplacesTheSource() throws IOException {
    String source = "main: assert r0 == 1\nexit\n";
    assertThat(weft.file("a.asm", source).run("check a.asm --save-schedule a.asm").code())
        .isEqualTo(2);
    assertThat(Files.readString(weft.folder().resolve("a.asm"))).isEqualTo(source);
  }

  @Test
  void aScheduleNeverReplacesTheInput() {
    weft.file("digit.c", READS_A_DIGIT).file("seven.txt", "7");
    assertRefused("check digit.c --input seven.txt --save-schedule seven.txt", "cannot write");
    assertThat(weft.folder().resolve("seven.txt")).hasContent("7");
  }

  @Test
  void escapeCodesInNamesSourceAndOutputAreWrittenOut() {
    String red = "\033[31m";
    weft.file(
            "class/a" + red + ".c",
            "int x; int main() { puts(\"@\"); assert(x /*@*/); }".replace("@", red))
        .file("class/b" + red + ".asm", "oops " + red);
    for (String operands : List.of("class", "class --json", "'class/a" + red + ".c'")) {
      assertThat(weft.run("check " + operands).all())
          .contains("\\u001b[31m")
          .doesNotContain("\033");
    }
  }

  @Test
  void aClassIsCheckedPastItsBrokenAndEndlessFiles() throws IOException {
    Files.createDirectories(weft.folder().resolve("class/ann"));
    weft.file("class/ann/hw.asm", "main: assert r0 == 1\nexit\n")
        .file("class/broken.asm", "main: frobnicate\n")
        .file("class/endless.asm", COUNTS_FOR_EVER)
        .file("class/fine.c", "int main() {}\n")
        .file("class/notes.txt", "not a program");

    Result result = weft.run("check class --max-states 100 --save-schedule failures --json");

    JsonArray rows = result.json().getAsJsonArray("results");
    assertThat(result.code()).isEqualTo(2);
    assertThat(rows)
        .map(row -> row.getAsJsonObject().get("verdict").getAsString())
        .containsExactly("violated", "refused", "inconclusive", "holds");
    String schedule = rows.get(0).getAsJsonObject().get("schedule").getAsString();
    assertThat(weft.run("run class/ann/hw.asm --replay " + schedule).code()).isEqualTo(1);
    assertThat(weft.run("check class/ann class/fine.c").out())
        .endsWith("2 programs: 1 holds, 1 violated\n");
  }

  @ParameterizedTest
  @CsvSource({
    "lock-interrupts, --cores 1 +holds, --cores 2 +violated, --queue",
    "peterson, --memory sc +holds, --memory tso +violated, --monitor",
    "semaphore-mutex, --queue fifo +holds, --queue lifo +violated, --cores",
    "monitor-buffer-if, --monitor hoare +holds, --monitor mesa +violated, --cores"
  })
  void compareVariesWhatCouldMatterAndNothingElse(
      String program, String good, String bad, String irrelevant) {
    Result result = weft.run("compare " + program);

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).containsPattern(good).containsPattern(bad).doesNotContain(irrelevant);
  }

  @Test
  void bothWorkInTheShellAndFollowSet() {
    Result result =
        weft.shell(
            "check peterson",
            "set memory tso",
            "check peterson --only mutual-exclusion",
            "compare lock-tsl");

    assertThat(result.out())
        .containsSubsequence("peterson: holds", "peterson: violated", "*  --memory tso");
  }

  private void assertRefused(String line, String message) {
    Result result = weft.run(line);
    assertThat(result.code()).as(line).isEqualTo(2);
    assertThat(result.err()).containsIgnoringCase(message);
  }
}
