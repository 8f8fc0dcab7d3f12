package weft.shell.live;

import java.io.IOError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import org.jline.utils.Curses;
import org.jline.utils.Display;
import org.jline.utils.InfoCmp.Capability;
import org.jline.utils.NonBlockingReader;
import weft.shell.host.Host;
import weft.shell.host.UserError;
import weft.views.text.Style;

/** The whole terminal, taken over until this is closed or the process is ended. */
final class Projector implements AutoCloseable {
  /** What the user can ask for. */
  enum Key {
    NONE,
    PAUSE,
    STEP,
    BACK,
    FASTER,
    SLOWER,
    RESTART,
    QUIT
  }

  private static final int ESCAPE = 27;
  private static final int CTRL_C = 3;
  private static final int CTRL_D = 4;
  private static final int CTRL_L = 12;

  /** How long the rest of an arrow key's code may take to follow its Escape. */
  private static final int ESCAPE_MILLISECONDS = 100;

  private final Host host;
  private final Terminal terminal;
  private final String leaving;
  private final boolean coloured;
  private final Attributes found;
  private final Display display;
  private final Thread onKill = new Thread(this::restore, "restore the terminal");
  private int columns;
  private int height;
  private boolean restored;

  Projector(Host host) {
    this.host = host;
    terminal = host.terminal();
    if (terminal.getStringCapability(Capability.cursor_address) == null) {
      throw new UserError("this terminal cannot move its cursor; use 'debug', or set TERM");
    }
    coloured = host.out().isColoured();
    display = new Display(terminal, true);
    // After a resize, tmux would wrap what is left here into the screen that it brings back.
    leaving =
        code(Capability.clear_screen)
            + code(Capability.cursor_normal)
            + code(Capability.exit_ca_mode);
    found = terminal.enterRawMode();
    // Ctrl-Z would leave the user's own shell on this screen, with no echo and no cursor.
    Attributes raw = terminal.getAttributes();
    raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
    terminal.setAttributes(raw);
    Runtime.getRuntime().addShutdownHook(onKill);
    terminal.puts(Capability.enter_ca_mode);
    terminal.puts(Capability.cursor_invisible);
  }

  private String code(Capability capability) {
    String pattern = terminal.getStringCapability(capability);
    return pattern == null ? "" : Curses.tputs(pattern);
  }

  /** Looks at the terminal's size, and returns whether the screen must be drawn afresh. */
  synchronized boolean followSize() {
    Size size = terminal.getSize();
    int newColumns = size.getColumns();
    int newHeight = size.getRows();
    if (restored || (newColumns == columns && newHeight == height)) {
      return false;
    }
    columns = newColumns;
    height = newHeight;
    display.resize(Size.of(columns, height));
    display.clear();
    return true;
  }

  /** Returns the columns to draw in. The last is left empty, since some terminals wrap there. */
  int columns() {
    return columns - 1;
  }

  int height() {
    return height;
  }

  synchronized void draw(List<Row> rows) {
    List<AttributedString> lines = new ArrayList<>();
    for (Row row : rows) {
      AttributedStringBuilder line = new AttributedStringBuilder();
      row.cells().forEach(cell -> line.append(cell.text(), styleOf(cell.style())));
      lines.add(line.toAttributedString());
    }
    if (!restored) {
      display.update(lines, 0);
    }
  }

  private AttributedStyle styleOf(Style style) {
    AttributedStyle plain = AttributedStyle.DEFAULT;
    return switch (coloured ? style : Style.PLAIN) {
      case PLAIN -> plain;
      case STRONG -> plain.bold();
      case FAINT -> plain.faint();
      case GOOD -> plain.foreground(AttributedStyle.GREEN);
      case BAD -> plain.bold().foreground(AttributedStyle.RED);
      case WARNING -> plain.foreground(AttributedStyle.YELLOW);
    };
  }

  /** Waits for a key, for at most so long. */
  Key read(long milliseconds) {
    try {
      return switch (terminal.reader().read(Math.max(1, milliseconds))) {
        case ' ', 'p' -> Key.PAUSE;
        case 's', 'n', '\r', '\n' -> Key.STEP;
        case 'b' -> Key.BACK;
        case '+', '=' -> Key.FASTER;
        case '-' -> Key.SLOWER;
        case 'r' -> Key.RESTART;
        case 'q', 'Q', CTRL_C, CTRL_D, NonBlockingReader.EOF -> Key.QUIT;
        case ESCAPE -> afterEscape();
        case CTRL_L -> {
          columns = 0;
          yield Key.NONE;
        }
        default -> Key.NONE;
      };
    } catch (IOException | IOError hungUp) {
      return Key.QUIT;
    }
  }

  /** Reads the rest of a key's code: a bracket or an O, any numbers, and a letter. */
  private Key afterEscape() throws IOException {
    int next = terminal.reader().read(ESCAPE_MILLISECONDS);
    if (next != '[' && next != 'O') {
      return next < 0 ? Key.QUIT : Key.NONE;
    }
    do {
      next = terminal.reader().read(ESCAPE_MILLISECONDS);
    } while (next >= '0' && next <= ';');
    return switch (next) {
      case 'A' -> Key.FASTER;
      case 'B' -> Key.SLOWER;
      case 'C' -> Key.STEP;
      case 'D' -> Key.BACK;
      default -> Key.NONE;
    };
  }

  private synchronized void restore() {
    if (!restored) {
      restored = true;
      try {
        terminal.writer().print(leaving);
        terminal.flush();
        terminal.setAttributes(found);
      } catch (IllegalStateException closed) {
        // The process is ending, and JLine was first. It has put the attributes back itself.
        host.sendCodes(leaving);
      }
    }
  }

  @Override
  public void close() {
    restore();
    try {
      Runtime.getRuntime().removeShutdownHook(onKill);
    } catch (IllegalStateException ending) {
      // The process is ending, and the hook will find nothing left to do.
    }
  }
}
