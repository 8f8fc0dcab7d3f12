package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.runtime.unix.Storage;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** What passes between the host's files and a program's. */
class GivenFilesTest {
  private static final String SUM =
      """
      int main(void) {
        FILE *in = fopen("cars.txt", "r+");
        int cars;
        if (!in) return puts("no input"), 0;
        fscanf(in, "%d", &cars);
        fprintf(fopen("../total.txt", "w"), "%d cars", cars);
        fputs("changed", fopen("cars.txt", "a"));
        assert(cars < 5);
      }
      """;

  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void writeFiles() {
    weft = new Weft(folder).file("sum.c", SUM).file("cars.txt", "3");
  }

  @Test
  void aFileThatLiesBesideTheProgramIsNotReadButItsFlagIsNamed() throws IOException {
    assertThat(weft.run("run sum.c").err()).contains("warning (file)", "--file cars.txt");
    assertThat(weft.run("check sum.c").out()).contains("warning (file)", "--file cars.txt");
    Files.delete(folder.resolve("cars.txt"));
    assertThat(weft.run("run sum.c").err()).doesNotContain("--file");
  }

  @Test
  void everyRowOfAComparisonGetsTheFiles() {
    Result result = weft.file("cars.txt", "9").run("compare sum.c --file cars.txt");
    assertThat(result.out()).contains("tso", "violated").doesNotContain("holds");
  }

  @Test
  void filesLeaveOnlyByTheFlagAndOnlyIntoANewFolder() {
    assertThat(weft.run("run sum.c --file cars.txt").code()).isZero();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("sum.c", "cars.txt");

    assertThat(weft.run("run sum.c --file cars.txt --save-files out").err())
        .contains("saved 2 files");
    assertThat(folder.resolve("out/__/total.txt")).hasContent("3 cars");
    assertThat(folder.resolve("out/cars.txt")).hasContent("3changed");
    for (String taken : List.of("out", ".", "cars.txt", "no/such")) {
      assertThat(weft.run("run sum.c --file cars.txt --save-files " + taken).code()).isEqualTo(2);
    }
    assertThat(folder.resolve("cars.txt")).hasContent("3");
  }

  @Test
  void aScheduleKeepsItsCopies() {
    weft.file("cars.txt", "7");
    assertThat(weft.run("check sum.c --file cars.txt --save-schedule s.json").code()).isOne();
    weft.file("cars.txt", "3");
    assertThat(weft.run("run sum.c --replay s.json").code()).isOne();
    assertThat(weft.run("run sum.c --replay s.json --file cars.txt").err()).contains("other files");
    assertThat(weft.run("check sum.c --file cars.txt --save-schedule cars.txt").code())
        .isEqualTo(2);
  }

  @Test
  void aFileThatIsMissingOrTooLargeIsRefused() {
    weft.file("big", "x".repeat(Storage.MOST_BYTES + 1));
    assertThat(weft.run("run sum.c --file none").err())
        .contains("--file none: there is no such file");
    assertThat(weft.run("run sum.c --file big").err()).contains("4 MB");
  }

  @Test
  void aFullDiskFailsTheWriteAndWarns() {
    weft.file(
        "full.c",
        "int main() { int f = creat(\"f\", 0600); lseek(f, 5000000, SEEK_SET); if (write(f, \"x\", 1) < 0) perror(\"f\"); }");
    Result result = weft.run("run full.c");
    assertThat(result.out()).contains("No space left");
    assertThat(result.err()).contains("disk is full");
  }

  @Test
  void jobsThatRunTogetherMeetByKeys() {
    String start = "int main() { int q = msgget(7, IPC_CREAT); long note[] = {1, 42}; ";
    weft.file(
        "server.c",
        start + "msgrcv(q, note, 4, 1, 0); note[0] = 2, note[1]++; msgsnd(q, note, 4, 0); }");
    weft.file(
        "client.c",
        start
            + "msgsnd(q, note, 4, 0); msgrcv(q, note, 4, 2, 0); printf(\"got %ld\\n\", note[1]); }");
    assertThat(weft.shell("run server.c &", "run client.c").out()).contains("got 43");
    assertThat(weft.run("run server.c").err()).contains("waits for a message of type 1 from q");
  }

  @Test
  void aRuleSeesWordsThatGoToAFile() {
    weft.file(
        "log.c",
        """
        FILE *out;
        void car(int n) { fprintf(out, "%d enters\\n", n); write(fileno(out), "leaves\\n", 7); }
        void main() { out = fopen("log", "w"); cobegin { car(1); car(2); } }
        """);
    assertThat(weft.run("check log.c --exclusive /enters/../leaves/").code()).isOne();
    assertThat(weft.run("check log.c --shared /enters/../leaves/ --at-most 2").code()).isZero();
  }
}
