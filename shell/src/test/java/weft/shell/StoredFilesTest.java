package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;
import weft.views.text.Words;

/**
 * Schedules and executables of every format play today, and still play in a later Weft whose C
 * library, headers and bundled programs have changed. Those of format 1 were saved by Weft 1.0.0.
 * Never save a sample again: add a folder for each new format.
 */
class StoredFilesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/samples").toAbsolutePath();
  private static final List<String> FORMATS = List.of("format-1", "format-2");

  @TempDir static Path changes;
  private static URLClassLoader laterWeft;

  /** Loads Weft a second time, with changed resources ahead of its own. */
  @BeforeAll
  static void makeALaterWeft() throws IOException {
    change("userland/c/pthread.c", "__sys(lock, *mutex);", "__sys(getpid); __sys(lock, *mutex);");
    change("userland/c/dialect.c", "__sys(v, s);", "__sys(getpid); __sys(v, s);");
    change("userland/c/headers.h", "SHRT_MAX 32767", "SHRT_MAX 32766");
    for (String program : List.of("deadlock-two-locks.asm", "race-balance.c")) {
      String released = "released/programs/" + program;
      if (Weft.class.getResource("/weft/" + released) == null) {
        new Weft(changes).file("weft/" + released, resource("programs/" + program));
      }
    }
    change("programs/deadlock-two-locks.asm", "println ", "yield\n println \"later: \", ");
    change("programs/race-balance.c", "printf(\"", "printf(\"later: ");
    List<URL> path = new ArrayList<>(List.of(changes.toUri().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    laterWeft = new URLClassLoader(path.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
  }

  @AfterAll
  static void closeIt() throws IOException {
    laterWeft.close();
  }

  private static String resource(String name) throws IOException {
    try (InputStream input = Weft.class.getResourceAsStream("/weft/" + name)) {
      return new String(input.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static void change(String name, String text, String replacement) throws IOException {
    assertThat(resource(name)).contains(text);
    new Weft(changes).file("weft/" + name, resource(name).replace(text, replacement));
  }

  private static Result today(String line, String input) {
    return new Weft(SAMPLES.resolve("programs")).run(line, input);
  }

  private static Result later(String line, String input) throws ReflectiveOperationException {
    Class<?> type = laterWeft.loadClass(Weft.class.getName());
    Object weft = type.getConstructor(Path.class).newInstance(SAMPLES.resolve("programs"));
    Object result = type.getMethod("run", String.class, String.class).invoke(weft, line, input);
    return new Result(
        (int) part(result, "code"),
        (String) part(result, "out"),
        (String) part(result, "err"),
        (String) part(result, "all"));
  }

  private static Object part(Object result, String name) throws ReflectiveOperationException {
    return result.getClass().getMethod(name).invoke(result);
  }

  @ParameterizedTest
  @ValueSource(strings = {"transfer.c", "door.c", "twice.cm", "deadlock-two-locks", "race-balance"})
  void theLaterWeftMakesOtherCode(String program) throws ReflectiveOperationException {
    Result later = later("disasm " + program, "");
    assertThat(later.code()).as(later.err()).isZero();
    assertThat(later.out()).isNotEqualTo(today("disasm " + program, "").out());
  }

  /** Each row is what Weft 1.0.0 itself gave, with a slash for each line end of the output. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tickets.asm        | check | 1 | assertions violated after 38       | sold ticket 0/sold ticket 1/
          tickets.asm        | debug | 0 | finished after 30                  | sold ticket 0/sold ticket 1/
          launcher.asm       | check | 1 | deadlock violated after 40         | launching/alice has one device/
          launcher.asm       | debug | 1 | deadlock after 164                 | launching/alice has one device/
          transfer.c         | check | 1 | deadlock violated after 161        | paying 10 of at most 32767/paying 10 of at most 32767/
          transfer.c         | debug | 0 | finished after 238                 | paying 10 of at most 32767/paying 10 of at most 32767/
          door.c             | check | 1 | mutual-exclusion violated after 38 | in 0/in 1/
          door.c             | debug | 0 | finished after 58                  | in 1/in 0/
          twice.cm           | check | 1 | assertions violated after 43       | ready 0/ready 1/
          twice.cm           | debug | 1 | violation after 45                 | ready 0/ready 1/
          deadlock-two-locks | check | 1 | deadlock violated after 34         | bob has one device/alice has one device/
          deadlock-two-locks | debug | 1 | deadlock after 34                  | alice has one device/bob has one device/
          race-balance       | check | 1 | assertions violated after 258      | the balance is -12/
          race-balance       | debug | 0 | finished after 258                 | the balance is 0/
          """)
  void aSchedulePlaysAsItDidWhenItWasSaved(
      String program, String savedBy, int code, String ending, String output)
      throws ReflectiveOperationException {
    String stem = program.split("\\.", 2)[0];
    for (String format : FORMATS) {
      String folder = "../" + format + "/";
      List<String> names = new ArrayList<>(List.of(program));
      if (Files.exists(SAMPLES.resolve(format).resolve(stem + ".weft"))) {
        names.add(folder + stem + ".weft");
      }
      for (String name : names) {
        String line = "run " + name + " --replay " + folder + stem + "-" + savedBy + ".schedule";
        for (Result result : List.of(today(line, ""), later(line, ""))) {
          assertThat(result.code()).as("%s%n%s", line, result.all()).isEqualTo(code);
          assertThat(result.out().replace('\n', '/'))
              .as(line)
              .startsWith(output)
              .doesNotContain("later");
          assertThat(result.err()).as(line).contains(ending);
        }
      }
    }
  }

  /** The file that tally read is in its schedule alone. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tally.c step.c | assertions violated | привет/adding 21/
          thinker.c      | deadlock violated   | ''
          alarm.c        | deadlock violated   | ring/
          """)
  void filesOfFormat3PlayAsTheyDid(String sources, String ending, String output)
      throws ReflectiveOperationException {
    String stem = "../format-3/" + sources.split("\\.", 2)[0];
    for (String program : List.of(sources, stem + ".weft")) {
      String line = "run " + program + " --replay " + stem + "-check.schedule";
      for (Result result : List.of(today(line, ""), later(line, ""))) {
        assertThat(result.err()).as(line).contains(ending);
        assertThat(result.out().replace('\n', '/')).as(line).isEqualTo(output);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | 2 | st [word], 1  |
          2 | 3 | st [word], 1  | --file it.asm
          2 | 3 | st [word], 1  | --encoding windows-1251
          3 | 3 | sta [word], 1 |
          3 | 3 | sys wait_outcome |
          """)
  void whatAReaderOfFormat2WouldMisreadIsWrittenInFormat3(
      int executable, int schedule, String instruction, String flags, @TempDir Path folder)
      throws IOException {
    Weft weft = new Weft(folder);
    weft.file("it.asm", ".word word\nmain: " + instruction + "\n assert r0 == 1\n exit\n");
    weft.run("asm it.asm -o it.weft");
    weft.run("check it.asm --save-schedule it.schedule " + Objects.toString(flags, ""));
    assertThat(ByteBuffer.wrap(Files.readAllBytes(folder.resolve("it.weft"))).getInt(8))
        .isEqualTo(executable);
    assertThat(folder.resolve("it.schedule")).content().contains("\"format\": " + schedule);
  }

  @Test
  void theDebuggerKeepsToTheProgramsThatAScheduleStarts(@TempDir Path folder) throws Exception {
    String saved = Words.quote(folder.resolve("new.schedule").toString());
    for (String format : FORMATS) {
      String line = "debug launcher.asm --replay ../" + format + "/launcher-debug.schedule";
      assertThat(later(line, "continue\ncheck\nsave " + saved + "\n").all())
          .contains("deadlock", "saved ")
          .doesNotContain("later");
      assertThat(later("run launcher.asm --replay " + saved, "").all())
          .contains("has one device", "deadlock violated")
          .doesNotContain("later");
    }
  }

  @Test
  void aScheduleOfFormat1TakesNoRules() {
    Result refused =
        today("run door.c --exclusive visit --replay ../format-1/door-check.schedule", "");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("was not saved with --exclusive visit");
  }

  @Test
  void aNewCompilerIsNoEditButAChangedBundledProgramIs() throws ReflectiveOperationException {
    assertThat(later("run transfer.c --replay ../format-2/transfer-check.schedule", "").err())
        .doesNotContain("note:");
    assertThat(later("run race-balance --replay ../format-2/race-balance-check.schedule", "").err())
        .startsWith("note: race-balance was edited since");
  }

  @Test
  void theDebuggerCarriesAnOldScheduleOverToTheNewestFormat(@TempDir Path folder) throws Exception {
    String saved = Words.quote(folder.resolve("new.schedule").toString());
    later("debug transfer.c --replay ../format-1/transfer-check.schedule", "save " + saved + "\n");
    assertThat(folder.resolve("new.schedule")).content().contains("\"executable\"");
    assertThat(later("run transfer.c --replay " + saved, "").err()).startsWith("deadlock violated");
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2"})
  void aRunInWhichABrokenRegionEndedAChildPlaysAsItWent(String format) {
    Result result = today("run clash.asm --replay ../" + format + "/clash-debug.schedule", "");
    assertThat(result.out()).isEqualTo("the child is gone\n");
    assertThat(result.err()).contains("violation after 17 steps", "enters cs while main is inside");
  }

  @Test
  void aScheduleKeepsItsRules() throws ReflectiveOperationException {
    String line = "run readers.c --replay ../format-2/readers-rules.schedule";
    for (Result result : List.of(today(line, ""), later(line, ""))) {
      assertThat(result.code()).isOne();
      assertThat(result.err()).contains("enters /is writing/ while reader[0] is in");
    }
  }
}
