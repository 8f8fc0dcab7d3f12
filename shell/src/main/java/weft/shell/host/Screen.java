package weft.shell.host;

import java.io.IOError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;
import org.jline.utils.InfoCmp.Capability;
import org.jspecify.annotations.Nullable;
import weft.views.text.Text;
import weft.views.text.Words;

/** The terminal, through JLine. Nothing loads this class until a person is to type. */
public final class Screen {
  private static final int USUAL_HEIGHT = 24;

  private final Host host;
  private final Terminal terminal;
  private final int firstWidth;
  private volatile boolean reading;
  private volatile boolean lent;

  /** Held here because a logger that nobody holds forgets that it was silenced. */
  private final Logger jlineLog = Logger.getLogger("org.jline");

  Screen(Host host) {
    this.host = host;
    // What JLine would warn of, such as a history file that cannot be written, does no harm.
    jlineLog.setLevel(java.util.logging.Level.OFF);
    Terminal real;
    try {
      real =
          TerminalBuilder.builder()
              .system(true)
              .dumb(true)
              .ffm(false)
              .graphemeCluster(false)
              .encoding(StandardCharsets.UTF_8)
              .stdinEncoding(StandardCharsets.UTF_8)
              .stdoutEncoding(StandardCharsets.UTF_8)
              .build();
    } catch (IOException failure) {
      throw new UserError("cannot open the terminal: " + failure.getMessage());
    }
    int columns = host.statedSize("COLUMNS");
    int rows = host.statedSize("LINES");
    Size assumed =
        Size.of(columns > 0 ? columns : Host.USUAL_TERMINAL_WIDTH, rows > 0 ? rows : USUAL_HEIGHT);
    terminal = new UsableSize(real, assumed).terminal();
    terminal.handle(Terminal.Signal.INT, signal -> host.interrupt().raise());
    firstWidth = width();
  }

  /** Returns whether standard error is a terminal. In doubt it is not, so it gets plain text. */
  static boolean showsErrors() {
    try {
      return TerminalProvider.load("jni").isSystemStream(SystemStream.Error);
    } catch (IOException | RuntimeException | LinkageError noNativeCode) {
      return false;
    }
  }

  Terminal terminal() {
    return terminal;
  }

  public int width() {
    return terminal.getSize().getColumns();
  }

  public int height() {
    return terminal.getSize().getRows();
  }

  public void clear() {
    terminal.puts(Capability.clear_screen);
    terminal.flush();
  }

  /** Shows text that a {@link weft.views.text.Printer} has made safe and coloured. */
  void show(String text) {
    terminal.writer().print(text.endsWith("\n") ? text : text + "\n");
    terminal.flush();
  }

  /** Has Ctrl-Z stop the job in the foreground, and no longer all of Weft. */
  public void catchCtrlZ() {
    terminal.handle(Terminal.Signal.TSTP, signal -> onCtrlZ());
  }

  private void onCtrlZ() {
    if (lent) {
      Editor.wake();
    } else if (host.interrupt().raiseToStop()) {
      // If the job waits for a line, this ends the reading as Ctrl-C does.
      terminal.raise(Terminal.Signal.INT);
    } else if (!reading) {
      show("\nCtrl-Z stops only a job; Ctrl-C ends this command");
    }
  }

  /** Says whether another program has the terminal. */
  void setLent(boolean lent) {
    this.lent = lent;
  }

  boolean wasResized() {
    return width() != firstWidth;
  }

  Prompt prompt(String name, Prompt.Completion completion) {
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser((line, cursor, context) -> new TypedLine(line, cursor))
            .completer((reader, line, candidates) -> complete(completion, line, candidates))
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.INSERT_TAB, false)
            .option(LineReader.Option.BRACKETED_PASTE, false);
    if (!host.out().isColoured()) {
      builder.variable(LineReader.COMPLETION_STYLE_STARTING, "bold");
      builder.variable(LineReader.COMPLETION_STYLE_LIST_BACKGROUND, "bg:default");
    }
    if (!name.isEmpty()) {
      builder.variable(LineReader.HISTORY_FILE, host.home().resolve(".weft/" + name + "-history"));
    }
    return new LineEditor(builder.build());
  }

  private static void complete(
      Prompt.Completion completion, ParsedLine line, List<Candidate> into) {
    for (String word :
        completion.candidates(line.words().subList(0, line.wordIndex()), line.word())) {
      if (word.startsWith(line.word()) && word.equals(Text.oneLine(word))) {
        into.add(new Candidate(word, word, null, null, null, null, !word.endsWith("/")));
      }
    }
  }

  void close() {
    try {
      terminal.close();
    } catch (IOException gone) {
      // A terminal that has hung up needs no restoring.
    }
  }

  private final class LineEditor implements Prompt {
    private final LineReader reader;

    LineEditor(LineReader reader) {
      this.reader = reader;
    }

    @Override
    public @Nullable String read(String text) {
      reading = true;
      try {
        // JLine takes a percent sign in a prompt for the start of a pattern.
        return reader.readLine(text.replace("%", "%%"));
      } catch (UserInterruptException interrupted) {
        host.interrupt().raise();
        return "";
      } catch (EndOfFileException | IOError ended) {
        return null;
      } finally {
        reading = false;
      }
    }

    @Override
    public void printAbove(String lines) {
      reader.printAbove(lines);
    }
  }

  /** Shows JLine the words before the cursor as {@link Words} splits them. */
  private static final class TypedLine implements CompletingParsedLine {
    private final String line;
    private final int cursor;
    private final List<String> words;

    TypedLine(String line, int cursor) {
      this.line = line;
      this.cursor = cursor;
      Words split = Words.split(line.substring(0, cursor));
      words = new ArrayList<>(split.list());
      if (!split.midWord()) {
        words.add("");
      }
    }

    @Override
    public String word() {
      return words.get(wordIndex());
    }

    @Override
    public int wordCursor() {
      return word().length();
    }

    @Override
    public int wordIndex() {
      return words.size() - 1;
    }

    @Override
    public List<String> words() {
      return words;
    }

    @Override
    public String line() {
      return line;
    }

    @Override
    public int cursor() {
      return cursor;
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return Words.quote(candidate.toString());
    }

    /** Returns how many characters the word took as typed, with its quotes. */
    @Override
    public int rawWordCursor() {
      int start = cursor;
      while (start > 0 && Words.split(line.substring(0, start)).list().size() == words.size()) {
        start--;
      }
      return cursor - start;
    }

    @Override
    public int rawWordLength() {
      return rawWordCursor();
    }
  }
}
