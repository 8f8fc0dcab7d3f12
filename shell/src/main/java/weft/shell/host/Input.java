package weft.shell.host;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import weft.userland.source.TextFiles;
import weft.views.run.ProgramInput;

/** Standard input. Nothing is read until somebody asks for a line. */
public final class Input {

  /** The most bytes of a script that are taken in before a line must end. */
  private static final int LONGEST_SCRIPT_LINE = 1 << 20;

  private static final int BLOCK = 1 << 16;

  private final InputStream stream;
  private final Deque<String> lines = new ArrayDeque<>();
  private int lineNumber;
  private volatile boolean waiting;

  public Input(InputStream stream) {
    this.stream = new BufferedInputStream(stream, BLOCK);
  }

  /** Returns whether a read is under way, which Ctrl-C cannot cut short. */
  boolean isWaiting() {
    return waiting;
  }

  /** Returns the next line for a program, or nothing at the end. */
  public byte[] rawLine() {
    return ProgramInput.lineFrom(this::read);
  }

  /** Returns the next line of a script, however it was saved, or null at the end. */
  public @Nullable String textLine() {
    if (lines.isEmpty()) {
      TextFiles.decode(wholeLines()).lines().forEach(lines::add);
    }
    lineNumber++;
    return lines.poll();
  }

  /** Returns which line, from 1, {@link #textLine} gave last. */
  public int lineNumber() {
    return lineNumber;
  }

  /** Reads the lines that have arrived: the more of them, the surer their encoding. */
  private byte[] wholeLines() {
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    boolean wide = false;
    for (int next = read(); next >= 0; next = read()) {
      block.write(next);
      // UTF-16 has zero bytes, and a newline byte there may be half of any character.
      wide |= next == 0 || (block.size() == 1 && next >= 0xFE);
      if (!wide && next == '\n' && (block.size() >= BLOCK || !hasMore())) {
        break;
      }
      if (block.size() > LONGEST_SCRIPT_LINE) {
        throw new UserError("standard input does not look like commands: 1 MB with no line end");
      }
    }
    return block.toByteArray();
  }

  private boolean hasMore() {
    try {
      return stream.available() > 0;
    } catch (IOException unknown) {
      return false;
    }
  }

  private int read() {
    waiting = true;
    try {
      return stream.read();
    } catch (IOException failure) {
      throw new UserError("cannot read standard input: " + failure.getMessage());
    } finally {
      waiting = false;
    }
  }
}
