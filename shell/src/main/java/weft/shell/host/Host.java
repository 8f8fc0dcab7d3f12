package weft.shell.host;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import weft.views.text.Printer;

/** All that a command sees of the real computer. A test can make one from streams of its own. */
public final class Host implements AutoCloseable {
  private static final int LEAST_WIDTH = 20;
  private static final int USUAL_TERMINAL_WIDTH = 80;
  private static final int USUAL_FILE_WIDTH = 100;

  private final Input in;
  private final Printer out;
  private final Printer err;
  private final Terminals terminals;
  private final Map<String, String> environment;
  private final Path directory;
  private final Interrupt interrupt = new Interrupt();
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
    this.in = new Input(in);
    this.out =
        new Printer("standard output", out, terminals.output() && allowsColour(), this::lineWidth);
    this.err =
        new Printer("standard error", err, terminals.error() && allowsColour(), this::lineWidth);
    this.out.pairWith(this.err);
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
    return out;
  }

  /** Returns standard error, for messages. Even if both streams go to one place, a line is free. */
  public Printer err() {
    out.endLineOn(err);
    return err;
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

  /** Returns whether {@link Printer#status} can be used on standard error. */
  public boolean showsProgress() {
    return terminals.error() && !isDumb();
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
  private int lineWidth() {
    int stated = statedWidth();
    Screen opened = screen;
    int width = opened != null && (stated <= 0 || opened.wasResized()) ? opened.width() : stated;
    if (width > 0) {
      return Math.max(LEAST_WIDTH, Math.min(width, Printer.UNLIMITED));
    }
    return terminals.output() || terminals.error() ? USUAL_TERMINAL_WIDTH : Printer.UNLIMITED;
  }

  private int statedWidth() {
    String columns = variable("COLUMNS").strip();
    try {
      return columns.isEmpty() ? 0 : Integer.parseInt(columns);
    } catch (NumberFormatException nonsense) {
      return 0;
    }
  }

  /** Loads JLine and opens the terminal, once. Ctrl-C on it raises {@link #interrupt}. */
  public Terminal terminal() {
    return screen().terminal();
  }

  private Screen screen() {
    if (!isInteractive()) {
      throw new UserError("this needs a terminal, but input or output is redirected");
    }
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
    out.divertTo(diversion);
    err.divertTo(diversion);
  }

  public void flush() {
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
