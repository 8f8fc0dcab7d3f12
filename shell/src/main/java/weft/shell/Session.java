package weft.shell;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import weft.kernel.config.Settings;
import weft.kernel.exe.ProgramLibrary;
import weft.shell.extension.ExtensionFiles;
import weft.shell.host.Host;
import weft.shell.host.Prompt;
import weft.userland.Bundled;
import weft.userland.Toolchain;
import weft.views.Audience;
import weft.views.run.Computer;
import weft.views.run.Execution;
import weft.views.run.Extensions;
import weft.views.run.ProgramInput;
import weft.views.run.Run;
import weft.views.text.Printer;

/** What lasts from one command to the next: the machine, the settings, the last failure. */
public final class Session implements Audience {
  private final Host host;
  private final ProgramLibrary library = Toolchain.library();
  private final ExtensionFiles extensionFiles;
  private @Nullable Computer computer;
  private Settings settings = Settings.DEFAULTS;
  private @Nullable Execution lastFailure;
  private boolean shell;

  public Session(Host host) {
    this.host = host;
    extensionFiles = new ExtensionFiles(host);
  }

  public Host host() {
    return host;
  }

  public Computer computer() {
    if (computer == null) {
      computer = new Computer(this, library());
    }
    return computer;
  }

  /** Returns the programs that {@code exec} can start. */
  public ProgramLibrary library() {
    return library;
  }

  public ExtensionFiles extensionFiles() {
    return extensionFiles;
  }

  /** Returns what the present command's kernel is built with. */
  public Extensions extensions() {
    return extensionFiles.load();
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

  @Override
  public boolean isShell() {
    return shell;
  }

  public void setShell(boolean shell) {
    this.shell = shell;
  }

  /** Goes to another folder. Jobs and the last failure name their files as seen from there. */
  public void changeDirectory(Path folder) {
    UnaryOperator<String> rename = name -> seenFrom(folder, name);
    for (Run job : computer().jobs().all()) {
      job.renameFiles(rename);
    }
    if (lastFailure != null) {
      lastFailure = lastFailure.with(lastFailure.program().withFilesRenamed(rename));
    }
    host.setDirectory(folder);
  }

  private String seenFrom(Path folder, String name) {
    Path file = host.path(name);
    if (Path.of(name).isAbsolute() || (Files.isDirectory(file) && Bundled.find(name).isPresent())) {
      return name;
    }
    try {
      Path real = file.toRealPath();
      String path = (real.startsWith(folder) ? folder.relativize(real) : real).toString();
      return path.isEmpty() ? "." : path;
    } catch (IOException bundledOrGone) {
      return name;
    }
  }

  /** Returns where a program's console input comes from. Nothing is read until it asks. */
  public ProgramInput programInput() {
    if (!shell) {
      return host.in()::rawLine;
    }
    return () -> {
      String line = host.prompt("", Prompt.Completion.NONE).read("");
      return line == null ? new byte[0] : (line + "\n").getBytes(StandardCharsets.UTF_8);
    };
  }

  @Override
  public Printer out() {
    return host.out();
  }

  @Override
  public Printer err() {
    return host.err();
  }

  @Override
  public int width() {
    return host.width();
  }

  @Override
  public void flush() {
    host.flush();
  }

  @Override
  public boolean showsProgress() {
    return host.showsProgress();
  }

  @Override
  public boolean isInterrupted() {
    return host.interrupt().isRaised();
  }
}
