package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.Image;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.replay.Move;
import weft.kernel.replay.Schedule;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;
import weft.userland.Toolchain;
import weft.views.BadRequest;
import weft.views.run.Execution;
import weft.views.run.Program;
import weft.views.schedule.ScheduleFile;
import weft.views.schedule.ScheduleReader;

/** A schedule holds its program, and knows which source that came from. */
class HeldProgramTest {
  private static final String SOURCE =
      """
      #include "sizes.h"
      int count;
      void add() { count++; }
      void main() {
        cobegin { for (int i = 0; i < N; i++) add(); }
        printf("%d\\n", count);
        assert(count == N); // nothing is lost
      }
      """;

  private Weft weft;
  private Result original;

  @BeforeEach
  void saveOne(@TempDir Path folder) {
    weft = new Weft(folder).file("ann/add.c", SOURCE).file("ann/sizes.h", "#define N 3\n");
    weft.run("check ann/add.c -D N=2 --save-schedule it.schedule");
    original = replay("ann/add.c");
    assertThat(original.err()).startsWith("assertions violated").contains("assert(count == N)");
  }

  private Result replay(String words) {
    return weft.run("run " + words + " --replay it.schedule");
  }

  private void editSchedule(String pattern, String replacement) throws IOException {
    String text = Files.readString(weft.folder().resolve("it.schedule"));
    weft.file("it.schedule", text.replaceFirst(pattern, replacement));
  }

  private void assertPlaysAfter(Result result, String note) {
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).isEqualTo(original.out());
    assertThat(result.err()).startsWith("note: " + note).endsWith(original.err());
  }

  private static void assertRefused(Result result, String message) {
    assertThat(result.code()).as(result.all()).isEqualTo(2);
    assertThat(result.all()).contains(message).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          count == N | count <= N | was edited since the schedule was saved. This replays
          nothing is | none are   | was edited since the schedule was saved, but its code is the same
          int count; | int count  | cannot be read or built now
          """)
  void afterAnEditItSaysSoAndShowsTheOldLines(String text, String replacement, String note) {
    weft.file("ann/add.c", "\n\n" + SOURCE.replace(text, replacement));
    assertPlaysAfter(replay("ann/add.c"), "ann/add.c " + note);
  }

  @Test
  void anEditOfAHeaderCounts() {
    weft.file("ann/sizes.h", "#define N 3\n#define count total\n");
    assertPlaysAfter(replay("ann/add.c"), "ann/add.c was edited");
  }

  @Test
  void itPlaysWithoutItsSource() throws IOException {
    Files.delete(weft.folder().resolve("ann/add.c"));
    assertPlaysAfter(replay("add.c"), "add.c cannot be read");
  }

  @Test
  void theSameTextIsTheSameProgramUnderAnyNameAndWithAnyLineEnds() {
    weft.file("ann/copy.c", SOURCE.replace("\n", "\r\n"));
    assertThat(replay("ann/copy.c")).isEqualTo(original);
  }

  @Test
  void anExecutableThatWasBuiltAgainWithOtherSizesCountsAsEdited() {
    weft.run("cc ann/add.c -D N=2 -o add.weft");
    weft.run("check add.weft --save-schedule it.schedule");
    assertThat(replay("add.weft")).isEqualTo(original);
    weft.run("cc ann/add.c -o add.weft");
    assertPlaysAfter(replay("add.weft"), "add.weft was edited");
  }

  @Test
  void anotherProgramIsRefusedByNameEvenIfItsFileIsCalledTheSame() {
    weft.file("bob/add.c", "void main() {}").file("ann/add.asm", "main: exit");
    for (String other : List.of("peterson", "bob/add.c", "ann/add.asm", "missing.c")) {
      assertRefused(replay(other), "it.schedule is a schedule of ann/add.c, not of " + other);
    }
  }

  @Test
  void aDefineMayBeRepeatedButNotChanged() {
    assertThat(replay("ann/add.c -D N=2")).isEqualTo(original);
    assertRefused(replay("ann/add.c -D N=3"), "it.schedule was not saved with -D N=3");
    assertRefused(replay("ann/add.c -D DEBUG"), "it.schedule was not saved with -D DEBUG=1");
  }

  @Test
  void itRemembersItsRulesWhichMayBeRepeatedButNotChanged() throws IOException {
    String rules = "--shared add --at-most 3 --invariant 'count < 1'";
    weft.run("check ann/add.c --save-schedule it.schedule " + rules);
    Result ruled = replay("ann/add.c");
    assertThat(ruled.err()).startsWith("assertions violated").contains("count < 1");
    assertThat(replay("ann/add.c " + rules)).isEqualTo(ruled);
    assertRefused(replay("ann/add.c --at-most 2"), "it.schedule was not saved with --at-most 2");
    assertRefused(replay("ann/add.c --exclusive add"), "was not saved with --exclusive add");

    weft.run("debug ann/add.c --replay it.schedule", "save again.schedule\n");
    String again = Files.readString(weft.folder().resolve("again.schedule"));
    assertThat(ScheduleReader.read("", again).rules())
        .containsExactly("--shared", "add", "--at-most", "3", "--invariant", "count < 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "executable": ".{20} | $0AAAA               | the program in it cannot be unpacked
          "executable": "      | $0!                  | the program in it cannot be unpacked
          "executable"         | "other"              | it has no executable
          "source"             | "other"              | it has no source
          "fingerprint": "     | $0f                  | the fingerprint is not that of the program in it
          "rules": .           | $0"--shared"         | its rules are not flags with their values
          "rules": .           | $0"--html", "a.html" | its rules are not flags with their values
          "started": .         | $0"barber": "AAAA"   | the program in it cannot be unpacked
          """)
  void aDamagedOneIsRefused(String pattern, String replacement, String message) throws IOException {
    editSchedule(pattern, replacement);
    assertRefused(replay("ann/add.c"), "this schedule is damaged: " + message);
  }

  @Test
  void whatItHoldsMustBeAnExecutableOfABearableSize() throws IOException {
    holdZeroes(100);
    assertRefused(replay("ann/add.c"), "it.schedule: this is not a Weft executable");
    holdZeroes(ExecutableFormat.MAX_BYTES + 1);
    assertRefused(replay("ann/add.c"), "past the limit of 67,108,864 bytes of executables");
  }

  private void holdZeroes(int count) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(packed)) {
      zip.write(new byte[count]);
    }
    editSchedule(
        "(\"executable\": \")[^\"]*",
        "$1" + Base64.getEncoder().encodeToString(packed.toByteArray()));
  }

  @Test
  void itNotesWhatExecFoundAndWhatItDidNot() throws IOException {
    weft.file("go.asm", "main: sys exec, \"none\", 0\n sys exec, \"deadlock-two-locks\", 0\n exit");
    weft.run("check go.asm --save-schedule it.schedule");
    ScheduleFile file =
        ScheduleReader.read("", Files.readString(weft.folder().resolve("it.schedule")));
    Executable other = Toolchain.library().find("peterson").orElseThrow();
    ProgramLibrary library = file.library(name -> Optional.of(other));
    assertThat(library.find("none")).isEmpty();
    assertThat(library.find("deadlock-two-locks"))
        .map(Executable::name)
        .contains("deadlock-two-locks");
    assertThat(library.find("barber")).containsSame(other);
  }

  @Test
  void aProgramWithMuchDataHasASmallSchedule() throws IOException {
    weft.file("big.c", "int big[500000]; void main() { assert(big[7]); }");
    weft.run("check big.c --save-schedule it.schedule");
    assertThat(Files.size(weft.folder().resolve("it.schedule"))).isLessThan(30_000);
    assertThat(replay("big.c").err()).startsWith("assertions violated");
  }

  @Test
  void oneThatCouldNotBeReadIsNotWritten() {
    weft.file("long.c", "void main() { assert(0); }" + "\n".repeat(1_000_001));
    Result result = weft.run("check long.c --save-schedule long.schedule");
    assertThat(result.err()).contains("no schedule was saved", "more than 1000000 lines");
    assertThat(weft.folder().resolve("long.schedule")).doesNotExist();

    Image image = Image.of(Toolchain.library().find("peterson").orElseThrow(), Settings.DEFAULTS);
    Move move = new Move(Move.Kind.STEP, 0, 60_000_000);
    Schedule endless = new Schedule(List.of(move, move), List.of(), Schedule.NO_LOOP);
    Program program = new Program("peterson", image, List.of());
    ScheduleFile file =
        ScheduleFile.of(new Execution.Scheduled(program, endless, new byte[0], Optional.empty()));
    assertThatThrownBy(file::text)
        .isInstanceOf(BadRequest.class)
        .hasMessageContaining("100,000,000 steps");
  }
}
