package weft.shell.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Standard output or standard error, always in UTF-8. Everything printed goes through {@link
 * Text#safe}, so the only escape codes that get out are those of a {@link Style}.
 *
 * <p>Both streams are buffered. Each flushes its partner before it takes text, so that they stay in
 * order when they go to one place.
 */
public final class Printer {
  /** The stream is closed or its disk is full. Nothing can go on after that. */
  public static final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1;

    Broken(String stream, IOException cause) {
      super("cannot write to " + stream + ": " + cause.getMessage(), cause);
    }
  }

  private static final int BUFFER = 1 << 13;

  private final String name;
  private final OutputStream stream;
  private final boolean coloured;
  private final StringBuilder pending = new StringBuilder();
  private @Nullable Printer partner;
  private @Nullable StringBuilder diversion;
  private boolean midLine;

  public Printer(String name, OutputStream stream, boolean coloured) {
    this.name = name;
    this.stream = stream;
    this.coloured = coloured;
  }

  /** Keeps this stream and another in order. */
  public void pairWith(Printer other) {
    partner = other;
    other.partner = this;
  }

  public boolean isColoured() {
    return coloured;
  }

  public Printer print(String text) {
    return print(Style.PLAIN, text);
  }

  public Printer print(Style style, String text) {
    if (!text.isEmpty()) {
      midLine = !text.endsWith("\n");
      append(coloured ? style.around(Text.safe(text)) : Text.safe(text));
    }
    return this;
  }

  public void println(String line) {
    print(line).println();
  }

  public void println() {
    print("\n");
  }

  /** Ends the present line, if one has been begun. */
  public void endLine() {
    endLineOn(this);
  }

  /** Ends the present line on another stream, so that this one's own text stays as it is. */
  public void endLineOn(Printer other) {
    if (midLine) {
      midLine = false;
      other.println();
    }
  }

  /** Shows a line that the next one replaces; an empty one clears it. For a terminal only. */
  public void status(String line) {
    append("\r" + Text.oneLine(line) + "\033[K");
    flush();
  }

  private void append(String text) {
    if (partner != null) {
      partner.flush();
    }
    (diversion == null ? pending : diversion).append(text);
    if (pending.length() >= BUFFER) {
      flush();
    }
  }

  /** Collects all further text there in place of printing it, or with null prints it again. */
  public void divertTo(@Nullable StringBuilder diversion) {
    this.diversion = diversion;
  }

  public void flush() {
    if (pending.length() == 0) {
      return;
    }
    byte[] bytes = pending.toString().getBytes(StandardCharsets.UTF_8);
    pending.setLength(0);
    try {
      stream.write(bytes);
      stream.flush();
    } catch (IOException failure) {
      throw new Broken(name, failure);
    }
  }
}
