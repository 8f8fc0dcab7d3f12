package weft.shell.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Processes;
import weft.shell.testing.Tty;
import weft.views.text.Words;

/** Tries the way in which terminals are told from files on systems other than Linux. */
class TerminalsIT {
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      System.out.println(arguments[0] + " " + Terminals.detectAnywhere());
    }
  }

  @Test
  void aRedirectedStandardErrorIsNoTerminal(@TempDir Path folder) {
    String classes = Processes.JAR + ":" + Processes.JAR.resolveSibling("test-classes");
    String probe =
        String.join(
            " ",
            Words.quote(Processes.JAVA.toString()),
            "-cp",
            Words.quote(classes),
            Words.quote(Probe.class.getName()));
    try (Tty tty = new Tty(folder, probe + " plain; " + probe + " redirected 2>errors")) {
      assertThat(tty.await("[exit 0]").screen())
          .contains("plain " + new Terminals(true, true, true))
          .contains("redirected " + new Terminals(true, true, false));
    }
  }
}
