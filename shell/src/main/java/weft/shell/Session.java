package weft.shell;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.kernel.config.Settings;
import weft.kernel.exe.ProgramLibrary;
import weft.shell.host.Host;
import weft.shell.host.Prompt;
import weft.shell.run.Computer;
import weft.shell.run.Execution;
import weft.userland.Toolchain;

/** What lasts from one command to the next: the machine, the settings, the last failure. */
public final class Session {
  private final Host host;
  private final ProgramLibrary library = Toolchain.library();
  private @Nullable Computer computer;
  private Settings settings = Settings.DEFAULTS;
  private @Nullable Execution lastFailure;
  private boolean shell;

  public Session(Host host) {
    this.host = host;
  }

  public Host host() {
    return host;
  }

  public Computer computer() {
    if (computer == null) {
      computer = new Computer(host, library());
    }
    return computer;
  }

  /** Returns the programs that {@code exec} can start. */
  public ProgramLibrary library() {
    return library;
  }

  /** Returns what {@code set} has chosen. It overrides a program's options, as flags do. */
  public Settings settings() {
    return settings;
  }

  public void setSettings(Settings settings) {
    this.settings = settings;
  }

  /** Returns the execution that the latest failed run or check ended in, for a bare debug. */
  public Optional<Execution> lastFailure() {
    return Optional.ofNullable(lastFailure);
  }

  public void setLastFailure(@Nullable Execution execution) {
    lastFailure = execution;
  }

  /** Returns whether commands come from the shell, typed or piped, and not the command line. */
  public boolean isShell() {
    return shell;
  }

  public void setShell(boolean shell) {
    this.shell = shell;
  }

  /** Returns a command as it must be typed here: outside the shell, after "weft". */
  public String asTyped(String command) {
    return shell ? command : "weft " + command;
  }

  /** Returns where a program's console input comes from. Nothing is read until it asks. */
  public Computer.InputSource programInput() {
    if (!shell) {
      return host.in()::rawLine;
    }
    return () -> {
      String line = host.prompt("", Prompt.Completion.NONE).read("");
      return line == null ? new byte[0] : (line + "\n").getBytes(StandardCharsets.UTF_8);
    };
  }
}
