package weft.shell.host;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import weft.views.text.Words;

/** The user's text editor. */
public final class Editor {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  private final Host host;
  private final List<String> command;

  /**
   * Finds the editor.
   *
   * @throws UserError if there is none
   */
  public Editor(Host host) {
    this.host = host;
    String variable = host.variable("VISUAL").isBlank() ? "EDITOR" : "VISUAL";
    String chosen = host.variable(variable).strip();
    // Nobody is put into vi unasked, since a newcomer could not get out.
    String line = !chosen.isEmpty() ? chosen : WINDOWS ? "notepad" : "nano";
    // A path with spaces in it is often set without quotes.
    command = new ArrayList<>(locate(line).isPresent() ? List.of(line) : Words.split(line).list());
    Optional<Path> program = command.stream().findFirst().flatMap(this::locate);
    if (program.isEmpty()) {
      throw new UserError(
          chosen.isEmpty()
              ? "no editor is set; name yours before you start Weft, as in 'EDITOR=vim weft'"
              : variable + " is '" + chosen + "', but there is no such program");
    }
    command.set(0, program.get().toString());
  }

  private Optional<Path> locate(String name) {
    boolean isPath = name.contains("/") || name.contains(File.separator);
    List<String> folders =
        isPath ? List.of("") : List.of(host.variable("PATH").split(File.pathSeparator, -1));
    for (String folder : folders) {
      for (String ending : WINDOWS ? List.of(".exe", ".cmd", ".bat", "") : List.of("")) {
        try {
          String start = folder.isEmpty() ? "" : folder + File.separator;
          Path path = host.path(start + host.expandHome(name) + ending);
          if ((isPath || !folder.isEmpty())
              && Files.isRegularFile(path)
              && Files.isExecutable(path)) {
            return Optional.of(path.toAbsolutePath());
          }
        } catch (UserError noFileName) {
          // Then no program is there either.
        }
      }
    }
    return Optional.empty();
  }

  /** Lends the editor the terminal, and waits until it has ended. */
  public void open(String file) {
    List<String> words = new ArrayList<>(command);
    words.add(file.startsWith("-") || file.startsWith("+") ? "./" + file : file);
    ProcessBuilder builder =
        new ProcessBuilder(words).directory(host.directory().toAbsolutePath().toFile()).inheritIO();
    if (!host.isInteractive()) {
      builder.redirectInput(ProcessBuilder.Redirect.PIPE); // The rest of the input is the script.
    }
    host.flush();
    lend(true);
    try {
      Process editor = builder.start();
      editor.getOutputStream().close();
      int status = editor.onExit().join().exitValue();
      if (status != 0) {
        throw new UserError("the editor " + command.get(0) + " ended with status " + status);
      }
    } catch (IOException failure) {
      throw new UserError("cannot start the editor: " + failure.getMessage());
    } finally {
      lend(false);
    }
  }

  private void lend(boolean lent) {
    if (host.isInteractive()) {
      host.screen().setLent(lent);
    }
  }

  /**
   * Lets an editor go on that Ctrl-Z has stopped, since nobody could type "fg" while the shell
   * waits for it. The pause gives it time to stop first; 0 stands for Weft and what it has started.
   */
  static void wake() {
    try {
      new ProcessBuilder("/bin/sh", "-c", "trap '' TSTP; sleep 1; kill -CONT 0").start();
    } catch (IOException noUnix) {
      // Only Unix stops a process at Ctrl-Z.
    }
  }
}
