package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.kernel.Limits;
import weft.shell.testing.Result;
import weft.shell.testing.Samples;
import weft.shell.testing.Weft;
import weft.views.text.Words;

class PipedShellTest {
  private Weft weft;

  @BeforeEach
  void writeSamples(@TempDir Path folder) {
    weft = Samples.in(folder);
  }

  @Test
  void theSameSeedGivesTheSameBytes() {
    String script =
        "run barber &\nrun tunnel &\nps\ncores\nsems\nrun philosophers\nwait\nrun barber\n";
    Result first = weft.run("--seed 5", script);
    assertThat(first.code()).isZero();
    assertThat(first.all())
        .contains("[1] barber: finished", "[2] tunnel: finished")
        .doesNotContain("\033", "weft>");
    assertThat(weft.run("--seed 5", script)).isEqualTo(first);
    assertThat(weft.run("--seed 6", script).out()).isNotEqualTo(first.out());
  }

  @Test
  void aRunOnAnIdleMachineIsTheRunOfTheCommandLine() {
    assertThat(weft.shell("set cores 4", "run barber", "run barber --cores 1").all())
        .isEqualTo(
            weft.run("run barber --cores 4 --seed 1").all()
                + weft.run("run barber --cores 1 --seed 2").all());
  }

  @Test
  void theExitCodeIsTheWorstOfItsCommands() {
    String limit = "run count.asm --max-steps 5";
    assertThat(weft.shell(limit, "run hello.asm").code()).isEqualTo(3);
    assertThat(weft.shell("run divide.asm &", limit).code()).isEqualTo(1);
    assertThat(weft.shell("nonsense", "run divide.asm").code()).isEqualTo(2);
    assertThat(weft.shell("run count.asm &", "exit", "nonsense").code()).isZero();
  }

  @Test
  void theLaunchersTrainingScriptHasNoMistake() {
    assertThat(weft.shell(Training.SCRIPT).err())
        .contains("finished")
        .doesNotContain("of the script");
  }

  @Test
  void aMistakeNamesItsLineOfTheScript() {
    assertThat(weft.shell("# first", "", "lsit").err())
        .endsWith("did you mean 'list'?\n  in line 3 of the script: lsit\n");
  }

  @Test
  void aMessageBeginsOnALineOfItsOwn() {
    Result result = weft.file("p.asm", "main: print \"open\"\n exit\n").shell("run p.asm");
    assertThat(result.out()).isEqualTo("open");
    assertThat(result.all()).startsWith("open\nfinished");
  }

  @Test
  void theLivingMachineCanBeLookedAt() {
    assertThat(weft.shell("run stuck.asm &", "ps", "sems", "cores", "kill stuck", "ps").all())
        .containsPattern("1 +stuck +sleeper +blocked +gate +stuck.asm:4")
        .containsPattern("1 +gate +semaphore +value -1 +sleeper")
        .containsPattern("[01] +busy +1 +(user|kernel)")
        .containsPattern("stuck.asm: killed.*\npid [^\n]*\n$");
  }

  @Test
  void aProgramGetsItsOwnMachineOrIsToldWhyNot() {
    weft.file("one.asm", ".option cores 1\nmain: println \"one\"\n exit\n");
    assertThat(weft.shell("run one.asm", "cores").out()).startsWith("one\n").doesNotContain("\n1 ");
    for (String line : List.of("run one.asm", "run hello.asm --cores 1", "set cores 1")) {
      Result busy = weft.shell("run count.asm &", line);
      assertThat(busy.out()).isEmpty();
      assertThat(busy.err()).contains("needs cores 1, not 2", "'kill 1'");
    }
    assertThat(weft.shell("run count.asm &", "run hello.asm --seed 3").err())
        .contains("--seed needs");
    assertThat(weft.shell("run count.asm &", "run hello.asm --cores 2 --queue lifo").out())
        .isEqualTo("hello\n");
  }

  @Test
  void setOverridesAProgramUntilItIsTakenBack() {
    weft.file("r.asm", ".option rounds 2\nmain: print \"x\"\n rest\n jmp main\n");
    Result result =
        weft.shell(
            "set rounds 4",
            "run r.asm",
            "run hello.asm",
            "run r.asm --rounds 1",
            "run hello.asm",
            "set rounds default",
            "run r.asm");
    assertThat(result.out()).isEqualTo("xxxxhello\nxhello\nxx");
    assertThat(weft.shell("set corse 2").err()).contains("did you mean 'cores'?");
  }

  @Test
  void aForkBombMeetsItsLimitAndTheShellLivesOn() {
    Result result =
        weft.shell(
            "run bomb.asm &",
            "run count.asm --max-steps 50000",
            "ps",
            "run hello.asm",
            "run hello.asm",
            "kill 1",
            "run hello.asm");
    assertThat(result.out().lines().filter(line -> line.contains(" bomb ")))
        .hasSizeBetween(Limits.PROCESSES - 1, Limits.PROCESSES);
    assertThat(result.err()).contains("room for " + Limits.PROCESSES + " processes");
    assertThat(result.out()).endsWith("\nhello\n");
  }

  @Test
  void aBackgroundDeadlockIsReportedAndWaitingForAnEndedJobIsNoMistake() {
    weft.file("d.asm", ".sem s = 0\nmain: p s\n exit\n");
    Result result = weft.shell("run d.asm &", "wait 1", "kill 1");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains("[1] d.asm: deadlock", "waits for s");
    assertThat(weft.shell("wait 9").err()).contains("there is no process 9");
  }

  @Test
  void aJobMayWaitForOneThatStartsLater() {
    weft.file(
            "waiter.asm",
            """
            .sem s = 0
            main: mov a0, s
                  mov a1, 42
                  sys publish
                  p s
                  println "woken"
                  exit
            """)
        .file("waker.asm", "main: mov a0, 42\n sys lookup\n sys v\n exit\n");
    Result both = weft.shell("run waiter.asm &", "run hello.asm", "run waker.asm", "wait");
    assertThat(both.out()).as(both.err()).isEqualTo("hello\nwoken\n");
    assertThat(both.code()).isZero();
    assertThat(weft.shell("run waiter.asm &", "wait").err()).contains("deadlock", "waits for s");
  }

  @Test
  void aProgramReadsTheNextLinesOfTheScript() {
    assertThat(weft.shell("run echo.asm", "A", "run hello.asm").out())
        .isEqualTo("read 65\nhello\n");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,''",
    "UTF-8,\uFEFF",
    "UTF-16LE,\uFEFF",
    "UTF-16BE,\uFEFF",
    "UTF-16LE,''",
    "GBK,''"
  })
  void aScriptMeansTheSameHoweverItWasSaved(String charset, String mark) {
    weft.file(
        "a.asm", "main: mov a0, 1\n mov a1, 0\n sys argument\n mov r1, a0\n println r1\n exit\n");
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      String script =
          mark + "# 先运行上面的程序" + lineEnd + "\trun\ta.asm -- 中文" + lineEnd + "run hello.asm";
      InputStream input = new ByteArrayInputStream(script.getBytes(Charset.forName(charset)));
      assertThat(weft.run(List.of(), input).out()).isEqualTo(0xE4 + "\nhello\n");
    }
  }

  @Test
  void linesAreSplitAsTyped() {
    assertThat(Words.split("run C:\\os\\a!.asm 'b c'\u00a0“d e” '' x#y & # why"))
        .isEqualTo(
            new Words(
                List.of("run", "C:\\os\\a!.asm", "b c", "d e", "", "x#y"),
                List.of("run", "C:\\os\\a!.asm", "'b c'", "“d e”", "''", "x#y"),
                true,
                false,
                false));
    assertThat(Words.split(Words.quote("it's \"a\" &")).list()).containsExactly("it's \"a\" &");
    assertThat(weft.shell("cat 'a b").err()).contains("a quote is not closed");
    assertThat(weft.shell("ps &").err()).contains("cannot go to the background");
  }
}
