package weft.shell.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** A real pseudo-terminal of 80 by 24 with a screen to read, from a tmux server of its own. */
public final class Tty implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Path folder;

  /** Starts the built jar with these arguments. Without tmux, the test is skipped. */
  public static Tty weft(Path folder, String... arguments) {
    return new Tty(folder, Processes.quoted(Processes.jar(arguments)));
  }

  /** Starts a line of sh, with the folder as its home. Its end shows as {@code [exit N]}. */
  public Tty(Path folder, String command) {
    this.folder = folder;
    assumeTrue(Processes.sh(folder, "command -v tmux").code() == 0, "tmux is not installed");
    String script =
        "export HOME=\"$PWD\" LC_ALL=C.UTF-8; unset NO_COLOR COLUMNS; trap : INT; "
            + command
            + "; echo \"[exit $?]\"; exec cat";
    tmux("new-session", "-d", "-x", "80", "-y", "24", "sh", "-c", script);
  }

  /** Types text, and does not press Enter. */
  public Tty type(String text) {
    tmux("send-keys", "-l", "--", text);
    return this;
  }

  /** Presses keys by tmux's names, such as Enter, Tab, Up and C-c. */
  public Tty press(String... keys) {
    for (String key : keys) {
      tmux("send-keys", key);
    }
    return this;
  }

  public Tty enter(String line) {
    return type(line).press("Enter");
  }

  public Tty resize(int columns, int rows) {
    tmux("resize-window", "-x", "" + columns, "-y", "" + rows);
    return this;
  }

  /** Returns the text on the screen, without blank lines at its end. */
  public String screen() {
    return tmux("capture-pane", "-p", "-J").replaceAll(" +\n", "\n").stripTrailing();
  }

  /** Returns the screen, after all that has scrolled off it. */
  public String history() {
    return tmux("capture-pane", "-p", "-J", "-S", "-").replaceAll(" +\n", "\n");
  }

  /** Returns the screen with the escape codes of its colours. */
  public String colouredScreen() {
    return tmux("capture-pane", "-p", "-e");
  }

  /** Waits until the screen shows this text. */
  public Tty await(String text) {
    return await("'" + text + "'", screen -> screen.contains(text));
  }

  /** Waits until the last line is the shell's empty prompt. */
  public Tty awaitPrompt() {
    return await("the prompt", screen -> screen.endsWith("weft>"));
  }

  public Tty await(String what, Predicate<String> condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (String screen = screen(); !condition.test(screen); screen = screen()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("the screen never showed " + what + ":\n" + screen);
      }
      LockSupport.parkNanos(Duration.ofMillis(30).toNanos());
    }
    return this;
  }

  private String tmux(String... arguments) {
    List<String> command = new ArrayList<>(List.of("tmux", "-u", "-f", "/dev/null", "-S"));
    command.add(folder.resolve(".tmux").toString());
    command.addAll(List.of(arguments));
    Result result = Processes.sh(folder, Processes.quoted(command));
    assertThat(result.code()).as(result.err()).isZero();
    return result.out();
  }

  @Override
  public void close() {
    tmux("kill-server");
  }
}
