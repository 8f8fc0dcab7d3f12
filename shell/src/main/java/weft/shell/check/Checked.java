package weft.shell.check;

import java.util.Optional;
import weft.checker.Checker;
import weft.checker.Progress;
import weft.checker.Report;
import weft.checker.Request;
import weft.checker.Subject;
import weft.checker.UnknownVariable;
import weft.kernel.LaunchException;
import weft.kernel.syscall.SystemCalls;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.UserError;
import weft.shell.run.Execution;
import weft.shell.run.Program;
import weft.shell.text.Text;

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
  public static Checked run(Session session, Program program, byte[] input, Request request) {
    Host host = session.host();
    Subject subject =
        new Subject(
            program.image(), SystemCalls.STANDARD, program.library(session.library()), input);
    try {
      return new Checked(
          program, input, Checker.check(subject, request, new Meter(host, program.name())));
    } catch (UnknownVariable | LaunchException refused) {
      throw new UserError(String.valueOf(refused.getMessage()));
    } finally {
      if (host.showsProgress()) {
        host.err().status("");
      }
    }
  }

  public ExitCode exitCode() {
    return switch (report.verdict()) {
      case HOLDS -> ExitCode.OK;
      case VIOLATED -> ExitCode.FAILURE;
      case INCONCLUSIVE -> ExitCode.LIMIT;
    };
  }

  /** Returns the execution of the counterexample that matters most, if there is any. */
  public Optional<Execution.Scheduled> failure() {
    return report
        .firstCounterexample()
        .map(
            found -> new Execution.Scheduled(program, found.schedule(), input, Optional.of(found)));
  }

  private static final class Meter implements Progress {
    private final Host host;
    private final String name;
    private final long began = System.nanoTime();
    private long nextUpdate = NANOS_BEFORE_PROGRESS;

    Meter(Host host, String name) {
      this.host = host;
      this.name = Text.clip(Text.oneLine(name), 30);
    }

    @Override
    public boolean goOn(long states) {
      long elapsed = System.nanoTime() - began;
      if (elapsed > nextUpdate && host.showsProgress()) {
        nextUpdate = elapsed + NANOS_BETWEEN_UPDATES;
        host.err()
            .status(
                name
                    + ": "
                    + Text.count(states, "state")
                    + ", "
                    + elapsed / 1_000_000_000
                    + " s; Ctrl-C stops");
      }
      return !host.interrupt().isRaised();
    }
  }
}
