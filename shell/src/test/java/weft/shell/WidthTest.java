package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.shell.command.Commands;
import weft.shell.testing.Weft;
import weft.userland.Bundled;
import weft.views.text.Text;

/** What Weft prints fits the width that COLUMNS gives. */
class WidthTest {
  private static final List<Integer> WIDTHS = List.of(80, 60, 40);

  @TempDir Path folder;

  private void assertFits(Function<Weft, String> printed) {
    for (int width : WIDTHS) {
      String text = printed.apply(new Weft(folder).columns(width));
      assertThat(text).isNotBlank().doesNotContain("a bug in Weft");
      assertThat(text.lines())
          .as("at %d columns:%n%s", width, text)
          .allMatch(line -> Text.width(line) <= width && !line.endsWith(" "));
    }
  }

  @Test
  void theStoriesAndTracesOfTheFailingBundledProgramsFit() {
    List<String> failing =
        Bundled.list().stream()
            .filter(program -> program.source().text().contains("expect: violated"))
            .map(Bundled.Program::name)
            .toList();
    assertThat(failing).hasSizeGreaterThan(25);
    for (String name : failing) {
      String schedule = name + ".schedule";
      assertThat(new Weft(folder).run("check " + name + " --save-schedule " + schedule).code())
          .isOne();
      assertFits(weft -> weft.run("run " + name + " --trace --replay " + schedule).err());
      assertThat(new Weft(folder).columns(80).run("check " + name).all().lines())
          .allMatch(line -> Text.width(line) <= 80);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "list",
        "help",
        "help instructions",
        "help directives",
        "help calls",
        "help settings",
        "run",
        "run barber --no-such-flag",
        "run no-such-program-of-a-name-that-is-longer-than-a-line.asm",
        "philosophers",
        "check philosophers-naive",
        "check race-counter --outcomes counter",
        "check readers-writers",
        "check race-balance --max-states 5 --only deadlock",
        "compare peterson",
        "run philosophers-naive --seed 3",
        "run race-counter --seed 7",
        "run pthread-buffer --seed 1 --trace --stats",
        "run readers-writers-fair --seed 1 --trace --stats"
      })
  void commandsFit(String line) {
    assertFits(weft -> line.startsWith("run") ? weft.run(line).err() : weft.run(line).all());
  }

  @Test
  void theHelpOnEachCommandFits() {
    for (String command : Commands.names()) {
      assertFits(weft -> weft.run("help " + command).out());
    }
  }

  @Test
  void theShellsTablesFit() {
    assertFits(
        weft ->
            weft.shell("run philosophers-naive &", "ps", "sems", "cores", "set")
                .out()
                .replaceAll("(?m)^philosopher \\d.*\\n", ""));
  }

  @Test
  void theDebuggerFits() {
    String commands =
        "help\nstep 30\nstepi\nlist\nbt\nwhy\ninfo threads\ninfo sems\ninfo registers\ninfo variables\ninfo cores\nbreak 30\nnothing\n";
    assertFits(weft -> weft.run("debug pthread-buffer --seed 1", commands).all());
    assertFits(weft -> weft.run("debug philosophers-naive --seed 1", commands).all());
  }

  @Test
  void aDiagnosticFitsAndItsCaretStillPoints() {
    new Weft(folder)
        .file(
            "a.c",
            "int main(void) { int 生产者 = 1, second = 2; return 生产者 + second + thrid + 4 + 5 + 6 + 7; }")
        .file("a.asm", ".word count\nmain: add r1, count, 1 ; a comment that goes on and on");
    assertFits(weft -> weft.run("run a.c").err());
    List<String> lines = new Weft(folder).columns(40).run("run a.c").err().lines().toList();
    String caret = lines.stream().filter(line -> line.endsWith("^")).findFirst().orElseThrow();
    String code = lines.get(lines.indexOf(caret) - 1);
    assertThat(Text.width(code.substring(0, code.indexOf("thrid")))).isEqualTo(caret.length() - 1);
    assertThat(new Weft(folder).columns(40).run("run a.asm").err()).contains("ld r1, [count]");
  }

  @Test
  void aProgramsOutputAndJsonAreNeverWrapped() {
    String sentence = "word ".repeat(30).strip();
    Weft weft =
        new Weft(folder).file("a.asm", "main: println \"" + sentence + "\"\nexit").columns(40);
    assertThat(weft.run("run a.asm").out()).isEqualTo(sentence + "\n");
    assertThat(weft.run("run a.asm --json").out()).hasLineCount(1).contains(sentence);
  }

  @Test
  void aPipeKeepsEachSentenceOnOneLine() {
    assertThat(new Weft(folder).run("x".repeat(50) + ".asm").err())
        .hasLineCount(1)
        .hasSizeGreaterThan(120);
  }
}
