package weft.views.check;

import java.util.Optional;
import weft.checker.Checker;
import weft.checker.Progress;
import weft.checker.Report;
import weft.checker.Request;
import weft.checker.Subject;
import weft.checker.UnknownVariable;
import weft.kernel.LaunchException;
import weft.kernel.exe.ProgramLibrary;
import weft.views.Audience;
import weft.views.BadRequest;
import weft.views.run.Execution;
import weft.views.run.Program;
import weft.views.text.Text;

/**
 * A program and what a check found out about it.
 *
 * @param input what it was given to read
 */
@SuppressWarnings("ArrayRecordComponent")
public record Checked(Program program, byte[] input, Report report) {
  private static final long NANOS_BEFORE_PROGRESS = 1_000_000_000;
  private static final long NANOS_BETWEEN_UPDATES = 200_000_000;

  /** Checks a program, showing progress on a terminal and stopping at Ctrl-C. */
  public static Checked run(
      Audience audience, ProgramLibrary library, Program program, byte[] input, Request request) {

    Subject subject =
        new Subject(program.image(), program.blueprint(), program.library(library), input);
    try {
      return new Checked(
          program, input, Checker.check(subject, request, new Meter(audience, program.name())));
    } catch (UnknownVariable | LaunchException refused) {
      throw new BadRequest(String.valueOf(refused.getMessage()));
    } finally {
      if (audience.showsProgress()) {
        audience.err().status("");
      }
    }
  }

  /** Returns the execution of the counterexample that matters most, if there is any. */
  public Optional<Execution.Scheduled> failure() {
    return report
        .firstCounterexample()
        .map(
            found -> new Execution.Scheduled(program, found.schedule(), input, Optional.of(found)));
  }

  private static final class Meter implements Progress {
    private final Audience audience;
    private final String name;
    private final long began = System.nanoTime();
    private long nextUpdate = NANOS_BEFORE_PROGRESS;

    Meter(Audience audience, String name) {
      this.audience = audience;
      this.name = Text.clip(Text.oneLine(name), 30);
    }

    @Override
    public boolean goOn(long states) {
      long elapsed = System.nanoTime() - began;
      if (elapsed > nextUpdate && audience.showsProgress()) {
        nextUpdate = elapsed + NANOS_BETWEEN_UPDATES;
        audience
            .err()
            .status(
                name
                    + ": "
                    + Text.count(states, "state")
                    + ", "
                    + elapsed / 1_000_000_000
                    + " s; Ctrl-C stops");
      }
      return !audience.isInterrupted();
    }
  }
}
