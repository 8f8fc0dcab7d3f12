package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Processes;
import weft.shell.testing.Samples;
import weft.shell.testing.Tty;
import weft.views.text.Words;

class TerminalIT {
  @TempDir Path folder;

  @BeforeEach
  void writeSamples() {
    Samples.in(folder).file("my file!.asm", "main: println \"生产者\"\n exit\n");
  }

  @Test
  void theShellCompletesRunsJobsAndSurvivesCtrlC() {
    try (Tty tty = Tty.weft(folder, "--seed", "1")) {
      tty.awaitPrompt();
      assertThat(tty.screen()).startsWith("Weft ").contains("cores", "memory", "scheduler");

      tty.type("ru").press("Tab").type("my").press("Tab").await("run 'my file!.asm'");
      tty.press("Enter").await("生产者").awaitPrompt();
      assertThat(tty.colouredScreen()).contains("\033[32mfinished");
      tty.enter("cat a\\b!!").await("a\\b!!: error").awaitPrompt();

      // Nobody types while this job runs to its end.
      tty.enter("run philosophers --rounds 1 &").await("[1] philosophers: finished").awaitPrompt();
      tty.enter("run stuck.asm &").await("[1] stuck.asm").awaitPrompt();
      while (!tty.screen().contains("blocked")) {
        tty.press("C-l").enter("ps").await("sleeper").awaitPrompt();
      }
      tty.awaitPrompt().enter("kill 1").await("stuck.asm: killed").awaitPrompt();

      tty.enter("run chatter.asm").await("chatter 1").press("C-c").await("Ctrl-C").awaitPrompt();
      tty.press("C-l").enter("run masked.asm --cores 1").await("masking");
      tty.press("C-c").await("masked.asm:").awaitPrompt();

      tty.press("C-l").enter("run chatter.asm &").await("chatter 5");
      tty.enter("kill 1").await("chatter.asm: killed").awaitPrompt();

      tty.type("half a line").press("C-c").awaitPrompt();
      tty.press("C-l").enter("run echo.asm").enter("A").await("read 65").awaitPrompt();
      tty.press("C-d").await("[exit 0]");
    }
  }

  @Test
  void historyOutlivesTheShellAndNoColorIsHonoured() {
    String shell =
        "NO_COLOR=1 " + String.join(" ", Processes.jar().stream().map(Words::quote).toList());
    try (Tty tty =
        new Tty(folder, "stty -g >before; " + shell + "; clear; " + shell + "; stty -g >after")) {
      tty.awaitPrompt().enter("run hello.asm").await("finished").awaitPrompt();
      assertThat(tty.colouredScreen()).doesNotContain("\033[");
      tty.press("C-d").await("a new shell", screen -> !screen.contains("hello")).awaitPrompt();
      tty.press("Up").await("weft> run hello.asm").press("C-u").enter("exit").await("[exit 0]");
      assertThat(folder.resolve("after")).hasSameTextualContentAs(folder.resolve("before"));
    }
  }

  @Test
  void ctrlCOutsideTheShellStillReports() {
    try (Tty tty = Tty.weft(folder, "run", "chatter.asm")) {
      tty.await("chatter ").press("C-c").await("[exit 3]");
      assertThat(tty.screen()).contains("stopped after", "chatter.asm:");
    }
  }
}
