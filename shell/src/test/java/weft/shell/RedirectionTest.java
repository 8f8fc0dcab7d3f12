package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.shell.testing.Result;
import weft.shell.testing.Samples;
import weft.shell.testing.Weft;

class RedirectionTest {
  private static final String OLD = "the user's own\n";

  @TempDir Path folder;
  private Weft weft;
  private Path out;

  @BeforeEach
  void writeSamples() {
    weft = Samples.in(folder).file("out", OLD);
    out = folder.resolve("out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"> out", ">out", "> 'out'", ">\"out\"", "1> out", "> out &", ">out& # c"})
  void outputReplacesTheFile(String ending) {
    Result result = weft.shell("run hello.asm " + ending, "wait");
    assertThat(out).hasContent("hello\n");
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("finished");
  }

  @Test
  void twoArrowsAddAndNoOutputEmpties() {
    weft.shell("run hello.asm >> out", "run hello.asm >>out", "run hello.asm >> new");
    assertThat(out).hasContent(OLD + "hello\nhello\n");
    assertThat(folder.resolve("new")).hasContent("hello\n");
    weft.shell("jobs > out");
    assertThat(out).isEmptyFile();
  }

  @Test
  void messagesCanGoThereToo() {
    assertThat(weft.shell("run hello.asm --trace 2> out").all()).isEqualTo("hello\n");
    assertThat(out).content().contains("println", "finished after");
    for (String both : new String[] {"> out 2>&1", "&> out", "> out 2> ./out"}) {
      assertThat(weft.shell("run hello.asm " + both).all()).isEmpty();
      assertThat(out).content().startsWith("hello\nfinished after");
    }
  }

  @Test
  void eachJobKeepsItsOwnFile() {
    Result result =
        weft.shell(
            "run chatter.asm --max-steps 900 > out &",
            "run barber --json > json &",
            "run count.asm &",
            "run hello.asm",
            "wait 2",
            "pwd > where");
    assertThat(result.out()).isEqualTo("hello\n");
    assertThat(out).content().matches("(chatter \\d+\n){20,}");
    assertThat(folder.resolve("json")).content().startsWith("{\"format\":1").hasLineCount(1);
    assertThat(folder.resolve("where")).content().hasLineCount(1);
    weft.shell("run chatter.asm &", "run tunnel > out");
    assertThat(out).content().isNotEmpty().doesNotContain("chatter");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rnu hello.asm > out",
        "run nothing.asm > out",
        "run hello.asm --sed 1 > out",
        "run broken.asm > out &",
        "run broken.asm &> out",
        "run broken.asm 2> out",
        "run hello.asm --seed 1 > out",
        "run hello.asm > out 2> no/folder",
        "run hello.asm > out > other",
        "watch hello.asm > out",
        "cat out > out",
        "cat out >> ./out",
        "check echo.asm --input=out > out",
        "> out"
      })
  void aCommandThatDoesNotStartLosesNothing(String line) {
    Result result = weft.file("broken.asm", "main: nonsense\n").shell("run count.asm &", line);
    assertThat(out).hasContent(OLD);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).containsPattern("weft: |error").doesNotContain("a bug in Weft");
  }

  @Test
  void aSourceFileIsMadeButNeverWrittenOver() {
    weft.file("defs", ".const N = 1\n").file("uses.asm", ".include \"defs\"\nmain: exit\n");
    Result result =
        weft.shell(
            "cat barber > mine.asm",
            "cat tunnel > mine.asm",
            "cat tunnel >> mine.asm",
            "run uses.asm > defs",
            "cat weft.h > weft.h",
            "nonsense > none");
    assertThat(result.err().lines().filter(line -> line.contains("it is a source file")))
        .hasSize(3);
    assertThat(folder.resolve("mine.asm")).hasContent(weft.run("cat barber").out());
    assertThat(folder.resolve("defs")).hasContent(".const N = 1\n");
    assertThat(folder.resolve("weft.h")).isNotEmptyFile();
    assertThat(folder.resolve("none")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"'counter > 0'", "counter>0", "counter>=1", "\"counter >> 9 == 0\""})
  void aComparisonStaysText(String rule) {
    String line = "check race-counter --json --invariant " + rule;
    assertThat(weft.shell(line).out()).isNotEmpty().isEqualTo(weft.run(line).out());
  }

  @Test
  void halfAComparisonOrAMissingNameIsRefused() {
    assertThat(weft.shell("check race-counter --invariant counter > 9").err())
        .contains("put a comparison in quotes");
    assertThat(folder.resolve("9")).doesNotExist();
    assertThat(weft.shell("list >").err()).contains("> needs the name of a file");
    assertThat(weft.shell("list > .").err()).contains("it is a folder");
    assertThat(weft.shell("list '>'").code()).isZero();
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "it needs /dev/full")
  void aFullDiskEndsTheJobAndNotTheShell() {
    Result result = weft.shell("run chatter.asm > /dev/full", "run hello.asm");
    assertThat(result.err()).containsOnlyOnce("weft: cannot write /dev/full");
    assertThat(result.out()).isEqualTo("hello\n");
    assertThat(result.code()).isEqualTo(2);
  }
}
