package weft.views.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import weft.userland.source.Wrapping;

/**
 * Standard output or standard error, always in UTF-8. Everything printed goes through {@link
 * Text#safe}, so the only escape codes that get out are those of a {@link Style}.
 *
 * <p>What Weft has to say goes through {@link #paragraph}, {@link #command} or a {@link Grid},
 * which fit it to the width. {@link #print} breaks no line, as a program's own output and JSON
 * need.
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

  /** The width of a file or a pipe, where a sentence stays on one line for grep to find. */
  public static final int UNLIMITED = 1 << 30;

  private static final int BUFFER = 1 << 13;

  /** How much deeper than its first line the rest of a paragraph or a command stands. */
  private static final int HANG = 2;

  private final String name;
  private final OutputStream stream;
  private final boolean coloured;
  private final IntSupplier width;
  private final StringBuilder pending = new StringBuilder();
  private @Nullable Printer partner;
  private @Nullable StringBuilder diversion;
  private boolean midLine;
  private int column;
  private long lines;

  /** Makes a printer that asks for its width each time, since a window can be resized. */
  public Printer(String name, OutputStream stream, boolean coloured, IntSupplier width) {
    this.name = name;
    this.stream = stream;
    this.coloured = coloured;
    this.width = width;
  }

  /** Keeps this stream and another in order. */
  public void pairWith(Printer other) {
    partner = other;
    other.partner = this;
  }

  public boolean isColoured() {
    return coloured;
  }

  /** Returns how many columns a line may take, or {@link #UNLIMITED}. */
  public int width() {
    return width.getAsInt();
  }

  public Printer print(String text) {
    return print(Style.PLAIN, text);
  }

  public Printer print(Style style, String text) {
    if (!text.isEmpty()) {
      String safe = Text.safe(text);
      int lineStart = safe.lastIndexOf('\n') + 1;
      midLine = lineStart < safe.length();
      column = (lineStart == 0 ? column : 0) + Text.width(safe.substring(lineStart));
      for (int at = safe.indexOf('\n'); at >= 0; at = safe.indexOf('\n', at + 1)) {
        lines++;
      }
      append(coloured ? style.around(safe) : safe);
    }
    return this;
  }

  public void println(String line) {
    print(line).println();
  }

  public void println() {
    print("\n");
  }

  public void paragraph(String text) {
    paragraph(0, Style.PLAIN, text);
  }

  /**
   * Prints a sentence or several, broken between words, and ends the line. Lines after the first
   * stand a little deeper. It goes on with a line that was begun, as by a label in another style. A
   * line end in the text starts a new paragraph, which its leading spaces indent further.
   */
  public void paragraph(int indent, Style style, String text) {
    for (String line : text.split("\r?\n", -1)) {
      int deeper = midLine ? 0 : line.length() - line.stripLeading().length();
      print(midLine || line.isEmpty() ? "" : " ".repeat(indent));
      flow(indent + deeper + HANG, style, line).println();
    }
  }

  /** Goes on with the present line and leaves the last one open. New lines start at the indent. */
  public Printer flow(int indent, Style style, String text) {
    String line = Text.oneLine(text);
    // The indent gives way, so that the longest word need not be cut.
    int margin = Math.min(indent, Math.max(HANG, width() - Text.widestWord(line)));
    List<String> pieces = Wrapping.wrap(line, room(), width() - margin);
    print(style, pieces.get(0));
    for (String piece : pieces.subList(1, pieces.size())) {
      print("\n" + " ".repeat(margin)).print(style, piece);
    }
    return this;
  }

  /**
   * Prints a command on lines of its own, so that it can be pasted. One for the system's shell,
   * which starts with "weft", is broken with backslashes. Weft's own shell and that of Windows have
   * none, so there the command stays whole, and the terminal folds it.
   */
  public void command(int indent, String command) {
    endLine();
    String line = Text.oneLine(command);
    boolean breaks = line.startsWith("weft ") && "/".equals(System.getProperty("file.separator"));
    List<String> pieces =
        breaks ? Backslashes.split(line, width() - indent, width() - indent - HANG) : List.of(line);
    print(" ".repeat(indent));
    println(String.join("\n" + " ".repeat(indent + HANG), pieces));
  }

  /** Offers a command after a few words: on their line if it fits there, and else below them. */
  public void command(String label, String command) {
    String both = Text.oneLine(label + " " + command);
    if (Text.width(both) <= room()) {
      println(both);
    } else {
      paragraph(label);
      command(HANG, command);
    }
  }

  /** Returns how many lines it has ended so far. */
  public long lines() {
    return lines;
  }

  /** Returns how many columns are left on the present line. */
  public int room() {
    return width() - column;
  }

  /** Ends the present line, if one has been begun. */
  public void endLine() {
    endLineOn(this);
  }

  /** Ends the present line on another stream, so that this one's own text stays as it is. */
  public void endLineOn(Printer other) {
    if (midLine) {
      midLine = false;
      column = 0;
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
