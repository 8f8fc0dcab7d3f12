package weft.kernel.fault;

import weft.cpu.state.Archive;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;

/**
 * A fault, a failed assertion or a broken region.
 *
 * @param message a sentence in the program's own names, which begins with the thread's name
 * @param line the line of the user's own source that the thread had reached
 */
public record Failure(Problem problem, String message, ThreadLabel thread, SourceLine line) {
  /** Something to call {@link #transfer} on when restoring. */
  public static final Failure BLANK =
      new Failure(Problem.ASSERTION, "", ThreadLabel.NOBODY, SourceLine.UNKNOWN);

  /** Saves this failure, or returns the restored one. */
  public Failure transfer(Archive archive) {
    return new Failure(
        archive.constant(problem),
        archive.text(message),
        thread.transfer(archive),
        new SourceLine(
            archive.text(line.file()),
            archive.word(line.number()),
            archive.text(line.text()),
            archive.flag(line.library())));
  }

  @Override
  public String toString() {
    return line + ": " + problem.title() + ": " + message;
  }
}
