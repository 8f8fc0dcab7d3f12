package weft.shell.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import weft.views.text.Printer;
import weft.views.text.Style;

/** All that a command sees of the real computer. A test can make one from streams of its own. */
public final class Host implements AutoCloseable {
  private static final int LEAST_WIDTH = 20;
  static final int USUAL_TERMINAL_WIDTH = 80;
  private static final int USUAL_FILE_WIDTH = 100;

  private final Input in;
  private final OutputStream rawOut;
  private final Printer out;
  private final Printer err;
  private final Terminals terminals;
  private final Map<String, String> environment;
  private final Interrupt interrupt = new Interrupt();
  private final Outlet plain;
  private final StringBuilder backlog = new StringBuilder();
  private Outlet outlet;
  private Path directory;
  private Path previousDirectory;
  private boolean diverted;
  private boolean lostOutput;
  private volatile @Nullable Screen screen;

  /** Makes a host whose relative paths start at {@code directory}. */
  public Host(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Terminals terminals,
      Map<String, String> environment,
      Path directory) {
    this.terminals = terminals;
    this.environment = environment;
    this.directory = directory;
    this.previousDirectory = directory;
    this.in = new Input(in);
    this.rawOut = out;
    this.out =
        new Printer("standard output", out, terminals.output() && allowsColour(), this::lineWidth);
    this.err =
        new Printer("standard error", err, terminals.error() && allowsColour(), this::lineWidth);
    this.out.pairWith(this.err);
    plain = new Outlet(this.out, this.err, null);
    outlet = plain;
  }

  private boolean allowsColour() {
    return variable("NO_COLOR").isEmpty() && !variable("TERM").isEmpty() && !isDumb();
  }

  private boolean isDumb() {
    return variable("TERM").equals("dumb");
  }

  /** Returns an environment variable, or nothing if it is not set. */
  public String variable(String name) {
    return environment.getOrDefault(name, "");
  }

  public Input in() {
    return in;
  }

  /** Returns standard output, for what the user asked for. */
  public Printer out() {
    return outlet.out();
  }

  /** Returns standard error, for messages. Even if both streams go to one place, a line is free. */
  public Printer err() {
    return outlet.err();
  }

  /** Returns where the command in hand prints. */
  public Outlet outlet() {
    return outlet;
  }

  /** Returns the host's own streams, whatever is redirected. */
  public Outlet plainOutlet() {
    return plain;
  }

  /** Sends what commands print into these files, or with null to the host's own streams again. */
  public void redirect(@Nullable Redirection files) {
    outlet = files == null ? plain : plain.into(files);
  }

  void reportLostOutput(String message) {
    lostOutput = true;
    plain.err().paragraph(0, Style.WARNING, "weft: " + message);
  }

  /** Returns whether some redirected output could not be written. */
  public boolean hasLostOutput() {
    return lostOutput;
  }

  /** Returns what background jobs have printed and the terminal has not shown, with its colours. */
  public StringBuilder backlog() {
    return backlog;
  }

  /** Shows the backlog, unless printing is diverted, so that what follows comes in its order. */
  public void showBacklog() {
    if (!backlog.isEmpty() && !diverted) {
      screen().show(backlog.toString());
      backlog.setLength(0);
    }
  }

  public Interrupt interrupt() {
    return interrupt;
  }

  /** Returns whether the command may be waiting for input, and so cannot notice an interrupt. */
  public boolean isWaitingForUser() {
    return in.isWaiting() || screen != null;
  }

  /** Returns whether a person is typing and reading. */
  public boolean isInteractive() {
    return terminals.input() && terminals.output();
  }

  /** Returns whether the command in hand prints to the person who is typing. */
  public boolean hasScreen() {
    return isInteractive() && !outlet.redirectsOutput();
  }

  /** Returns whether {@link Printer#status} can be used on standard error. */
  public boolean showsProgress() {
    return terminals.error() && !isDumb() && !outlet.redirectsErrors();
  }

  /** Returns the width for a view that shares out its room, and so needs one even in a pipe. */
  public int width() {
    int width = lineWidth();
    return width == Printer.UNLIMITED ? USUAL_FILE_WIDTH : width;
  }

  /**
   * Returns the width that text must fit: COLUMNS, or else the terminal's. The launcher sets
   * COLUMNS so that JLine need not be loaded, and so a window that is resized later overrules it.
   */
  int lineWidth() {
    int stated = statedSize("COLUMNS");
    Screen opened = screen;
    int width = opened != null && (stated <= 0 || opened.wasResized()) ? opened.width() : stated;
    if (width > 0) {
      return Math.max(LEAST_WIDTH, Math.min(width, Printer.UNLIMITED));
    }
    return terminals.output() || terminals.error() ? USUAL_TERMINAL_WIDTH : Printer.UNLIMITED;
  }

  /** Returns the number in COLUMNS or LINES, or 0. */
  int statedSize(String name) {
    String size = variable(name).strip();
    try {
      return size.isEmpty() ? 0 : Integer.parseInt(size);
    } catch (NumberFormatException nonsense) {
      return 0;
    }
  }

  /** Returns the terminal, for a command that draws on all of it. */
  public Terminal terminal() {
    if (!hasScreen()) {
      throw new UserError("this needs a terminal, but input or output is redirected");
    }
    return screen().terminal();
  }

  /** Writes escape codes to a terminal that JLine has closed already. */
  public void sendCodes(String codes) {
    try {
      rawOut.write(codes.getBytes(StandardCharsets.UTF_8));
    } catch (IOException gone) {
      // A terminal that has hung up needs no restoring.
    }
  }

  /** Loads JLine and opens the terminal, once. Ctrl-C on it raises {@link #interrupt}. */
  public Screen screen() {
    flush();
    if (screen == null) {
      screen = new Screen(this);
    }
    return screen;
  }

  /**
   * Returns a source of commands: a line editor on a terminal, or else the lines of standard input.
   *
   * @param name under which its history is kept; with an empty one, none is
   */
  public Prompt prompt(String name, Prompt.Completion completion) {
    if (isInteractive()) {
      return screen().prompt(name, completion);
    }
    return text -> {
      flush();
      return in.textLine();
    };
  }

  /** Returns the folder that relative paths start from. */
  public Path directory() {
    return directory;
  }

  public Path previousDirectory() {
    return previousDirectory;
  }

  public void setDirectory(Path folder) {
    previousDirectory = directory;
    directory = folder;
  }

  public Path home() {
    String home = variable("HOME");
    return path(home.isEmpty() ? System.getProperty("user.home") : home);
  }

  /** Returns a word with the home folder in place of the {@code ~} that it begins with. */
  public String expandHome(String word) {
    boolean atHome = word.equals("~") || word.startsWith("~/");
    return atHome && !Files.exists(path("~")) ? home() + word.substring(1) : word;
  }

  /** Finds a file by the name that the user typed. */
  public Path path(String name) {
    try {
      return directory.resolve(name);
    } catch (InvalidPathException invalid) {
      throw new UserError("'" + name + "' cannot be a file name here: " + invalid.getReason());
    }
  }

  /** Collects what both streams print, or with null lets them print again. */
  public void divertTo(@Nullable StringBuilder diversion) {
    diverted = diversion != null;
    out.divertTo(diversion);
    err.divertTo(diversion);
  }

  public void flush() {
    outlet.flushFiles();
    out.flush();
    err.flush();
  }

  /** Leaves the terminal as it was found. */
  @Override
  public void close() {
    if (screen != null) {
      screen.close();
    }
  }
}
