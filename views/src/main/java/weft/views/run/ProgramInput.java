package weft.views.run;

import java.io.ByteArrayOutputStream;
import java.util.function.IntSupplier;
import weft.views.BadRequest;

/** Where a program's console input comes from. Nothing is read until the program asks. */
public interface ProgramInput {
  /** The most that programs can read. It is all kept, so that a debugger can go back. */
  int MAX_BYTES = 16 << 20;

  /** A longer line arrives in pieces. */
  int LONGEST_LINE = 1 << 16;

  /** Returns the next bytes, or none at the end. */
  byte[] nextLine();

  /**
   * Returns the bytes up to and with the next newline, or none at the end. Going by lines, and not
   * by what happens to have arrived, keeps a run the same however its input is delivered.
   *
   * @param bytes gives the next byte, or -1 at the end
   */
  static byte[] lineFrom(IntSupplier bytes) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = 0;
        next != '\n' && line.size() < LONGEST_LINE && (next = bytes.getAsInt()) >= 0; ) {
      line.write(next);
    }
    return line.toByteArray();
  }

  /** Refuses more input than programs can read. */
  static BadRequest tooMuch() {
    return new BadRequest("a program can read at most " + (MAX_BYTES >> 20) + " MB of input");
  }
}
