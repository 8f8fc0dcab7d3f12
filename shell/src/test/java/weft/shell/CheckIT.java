package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.shell.testing.Tty;

/** The ends of a search that need a real process: Ctrl-C on a terminal, and a full heap. */
class CheckIT {
  private static final String ENDLESS =
      ".word n[6]\n.thread t, 6\nt: choose r2, 6\nfaa r1, [n + r2], 1\nassert r1 != -7\njmp t\n";

  @Test
  void aLongSearchShowsProgressAndCtrlCLeavesTheShellAlive(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("big.asm"), ENDLESS);
    try (Tty tty = Tty.weft(folder)) {
      tty.awaitPrompt()
          .enter("check big.asm")
          .await("Ctrl-C stops")
          .press("C-c")
          .await("it was interrupted");
      assertThat(tty.screen()).contains("inconclusive").doesNotContain("Ctrl-C stops");
      tty.enter("check peterson").await("peterson: holds");
    }
  }

  @Test
  void aFullHeapIsInconclusive(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("big.asm"), ENDLESS);
    List<String> command = new ArrayList<>(Processes.jar("check", "big.asm", "--timeout", "0"));
    command.add(1, "-Xmx32m");

    Result result = Processes.run(folder, command);

    assertThat(result.code()).isEqualTo(3);
    assertThat(result.out()).contains("inconclusive", "the memory is full");
    assertThat(result.err()).isEmpty();
  }
}
