package weft.shell.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Processes;
import weft.shell.testing.Tty;
import weft.shell.testing.Weft;
import weft.views.text.Words;

class LiveViewIT {
  @TempDir Path folder;

  private static String weft(String arguments) {
    return String.join(" ", Processes.jar().stream().map(Words::quote).toList()) + " " + arguments;
  }

  @Test
  void keysMoveBothWaysAndTheTerminalIsLeftAsItWas() {
    String command = weft("watch race-counter --cores 1 --seed 1 --paused");
    try (Tty tty =
        new Tty(folder, "echo earlier; stty -g >before; " + command + "; stty -g >after")) {
      tty.await("q quit");
      assertThat(tty.screen().lines()).hasSize(24);
      assertThat(tty.screen())
          .contains("step 0", "ready  producer, consumer", "  counter = 5")
          .doesNotContain("earlier");
      tty.press("s", "Right", "s").await("* counter = 6  was 5").await("0: producer");
      assertThat(tty.colouredScreen()).contains("\033[32m");
      tty.press("Left").await("step 2 ").await("counter = 5");

      tty.resize(50, 14)
          .await(
              "the smaller screen",
              screen -> screen.lines().count() == 14 && screen.contains("b back"));
      tty.resize(30, 6).await("too small");
      tty.resize(120, 40).await("the larger screen", screen -> screen.contains("-".repeat(100)));

      tty.press("+", "+").await("20 lines/s").press("-").await("8 lines/s");
      tty.press("Space").await("the program has finished").await("consumer stored 5");
      tty.press("r").await("step 0 ").press("q").await("[exit 0]");
      assertThat(tty.screen().strip()).isEqualTo("earlier\n[exit 0]");
      assertThat(folder.resolve("after")).hasSameTextualContentAs(folder.resolve("before"));
    }
  }

  @Test
  void theLanesShowInterruptsOffAndGoBackWithTheProgram() {
    try (Tty tty = new Tty(folder, weft("watch lock-interrupts --cores 1 --seed 1 --paused"))) {
      tty.await("x interrupts off")
          .press("+", "+", "+", "+", "Space")
          .await("the program has finished");
      assertThat(tty.screen())
          .containsPattern("  0  .*K+x{10,}K+.* user \\d+% kernel \\d+% spin  0% int 7");
      tty.press("r").await("step 0 ");
      assertThat(tty.screen()).doesNotContain("xx", "KK");
    }
  }

  @Test
  void withNoColorThereIsNoneAndOutputStaysText() {
    new Weft(folder).file("loud.asm", "main: println \"\033[31m生产者\033[2J\"\n exit\n");
    try (Tty tty = new Tty(folder, "NO_COLOR=1 " + weft("watch loud.asm"))) {
      tty.await("has finished");
      assertThat(tty.screen()).contains("\\u001b[31m生产者\\u001b[2J");
      assertThat(tty.colouredScreen()).doesNotContain("\033[");
      tty.press("C-c").await("[exit 0]");
      assertThat(tty.screen()).isEqualTo("[exit 0]");
    }
  }

  @Test
  void topShowsTheJobsAndCtrlCStopsTheDebuggersContinue() {
    new Weft(folder)
        .file(
            "count.asm",
            ".word n\nmain: println \"counting\"\nagain: faa r1, [n], 1\n jmp again\n");
    try (Tty tty = Tty.weft(folder, "--seed", "1")) {
      tty.awaitPrompt().enter("run count.asm &").await("counting").enter("top").await("* n = ");
      assertThat(tty.screen()).contains("[1] count", "on core");
      tty.press("Space").await("paused").press("q").awaitPrompt().enter("kill 1").await("killed");

      tty.awaitPrompt().press("C-l").enter("debug count.asm").await("(debug)");
      tty.type("cont").press("Tab").await("continue").press("Enter").await("counting");
      tty.press("C-c").await("stopped by Ctrl-C").enter("goto 0").await("step 0 of");
      tty.enter("step").await("prints").press("Enter").await("n = 1");
      tty.enter("quit").awaitPrompt().enter("exit").await("[exit 0]");
    }
  }

  @Test
  void theTerminalIsRestoredWhenTheProcessIsTerminated() {
    String watch = "echo $$ >pid; exec " + weft("watch barber --paused");
    String command = "stty -g >before; sh -c " + Words.quote(watch) + "; stty -g >after";
    try (Tty tty = new Tty(folder, command)) {
      tty.await("q quit");
      Processes.sh(folder, "kill $(cat pid)");
      assertThat(tty.await("[exit 0]").screen()).doesNotContain("threads");
      assertThat(folder.resolve("after")).hasSameTextualContentAs(folder.resolve("before"));
    }
  }
}
