package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** A schedule that the first Weft saved still plays, and a damaged one gets one plain message. */
class ScheduleFileTest {
  private static final Path SAMPLES = Path.of("src/test/resources/samples");
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 300);
  private static final List<String> PIECES =
      List.of(
          "", "0", "1", "2", "9", "-1", "2147483647", "\"", ",", "[", "}", " ", "\\u001b", "😀");
  private static final List<String> ITEMS =
      List.of(
          "loop", "step 0 1", "step 1 3", "step 2 1", "drain 0 1", "timeout 1 1", "spurious 0 1");

  private Weft weft;
  private String sample;

  @BeforeEach
  void besideItsProgram(@TempDir Path folder) throws IOException {
    weft = new Weft(folder).file("unfair.asm", Files.readString(SAMPLES.resolve("unfair.asm")));
    sample = Files.readString(SAMPLES.resolve("version-1.schedule"));
  }

  @Test
  void format1PlaysWithItsLoopAnswersDefinesAndInput() {
    Result result = replay(sample);
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).isEqualTo("read 65 with N = 2\n");
    assertThat(result.err())
        .containsSubsequence(
            "starvation violated after 39 steps",
            "worker[0] waits for cs for ever, while worker[1] gets in again and again",
            "chooses 1",
            "repeat for ever");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void itPlaysAsWindowsSavesIt(String charset) throws IOException {
    Result plain = replay(sample);
    String saved = (char) 0xFEFF + sample.strip().replace("\n", "\r\n");
    Files.write(weft.folder().resolve("it.schedule"), saved.getBytes(Charset.forName(charset)));
    assertThat(weft.run("run unfair.asm --replay it.schedule")).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          weft-schedule | shopping-list      | this is not a Weft schedule
          "format": 1   | "format": 4        | has format 4, and this Weft reads up to 3; use a newer Weft
          "format": 1   | "format": 2        | it has no executable
          "format": 1   | "format": 0        | it.schedule:3: this schedule is damaged: there is no format 0
          "moves"       | "movies"           | it has no moves
          queue lifo    | queue sideways     | queue cannot be 'sideways'
          step 1 12     | step 7 12          | does not fit unfair.asm: at move 5, thread 7 does not exist
          step 1 12     | step 1 100000000   | past the limit of 100,000,000 steps
          step 1 12     | loop               | it has two loops
          choose 1      | choose 2           | the answer 2 is not from 0 to 1
          starvation    | deadlock           | does not end in the violation of deadlock
          QQo=          | Q!                 | it.schedule:13: this schedule is damaged
          N=2           | =2                 | one of its defines has no name
          N=2           | N=4                | as it was before a change to its code or constants
          """)
  void anEditedOneIsRefused(String text, String replacement, String message) {
    assertRefused(replay(sample.replace(text, replacement)), message);
  }

  @Test
  void aTruncatedOneIsRefusedWhereverItEnds() {
    for (int length = 0; length < sample.strip().length(); length++) {
      boolean known = sample.substring(0, length).contains("weft-schedule\"");
      assertRefused(
          replay(sample.substring(0, length)), known ? "is damaged" : "is not a Weft schedule");
    }
  }

  @Test
  void aForeignFileIsRefused() {
    weft.run("asm unfair.asm -o unfair.weft");
    weft.file("other.json", "{\"name\": \"x\", \"format\": \"pdf\"}").file("list.json", "[1]");
    for (String file : List.of("unfair.asm", "unfair.weft", "other.json", "list.json")) {
      assertRefused(
          weft.run("run unfair.asm --replay " + file), file + ": this is not a Weft schedule");
    }
  }

  @Test
  void anotherProgramIsRefused() {
    assertRefused(
        weft.file("it.schedule", sample).run("run peterson --replay it.schedule"),
        "it.schedule is a schedule of unfair, not of peterson");
  }

  @Test
  void oneThatWouldFillTheHeapIsRefused() {
    assertRefused(
        replay(sample.replace("\"x\"", "\"x\",".repeat(1_000_000) + "\"x\"")),
        "past the limit of 1,000,000 entries");
  }

  @Test
  void aMutatedOnePlaysOrIsRefused() {
    Random random = new Random(1);
    int played = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Result result = replay(mutate(random));
      assertThat(result.all()).doesNotContain("\033", "Exception", "bug in Weft");
      if (result.code() == 2) {
        assertRefused(result, "");
      } else {
        played++;
      }
    }
    assertThat(played).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
  }

  /** Changes a few characters anywhere, or adds a well-formed move. */
  private String mutate(Random random) {
    StringBuilder text = new StringBuilder(sample);
    int at = random.nextInt(text.length());
    if (random.nextInt(3) > 0) {
      text.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
    } else {
      int moves = sample.indexOf("\"step");
      int place = sample.lastIndexOf("\"step", moves + random.nextInt(sample.length() - moves));
      text.insert(place, '"' + ITEMS.get(random.nextInt(ITEMS.size())) + "\",");
    }
    return text.toString();
  }

  private Result replay(String schedule) {
    // One that has lost its claim runs on past its end, and this program never stops.
    return weft.file("it.schedule", schedule)
        .run("run unfair.asm --replay it.schedule --max-steps 5000");
  }

  private static void assertRefused(Result result, String message) {
    assertThat(result.code()).as(result.all()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(message).hasLineCount(1).doesNotContain("bug in Weft");
  }
}
