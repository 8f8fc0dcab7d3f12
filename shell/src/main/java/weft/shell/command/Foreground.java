package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.Interrupt;
import weft.views.run.Conclusion;
import weft.views.run.JobState;
import weft.views.run.Run;
import weft.views.text.Printer;
import weft.views.text.Style;

/** Waiting for a job, which has the keyboard meanwhile. Ctrl-Z stops it. */
final class Foreground {
  private Foreground() {}

  /** Runs a job to its end, which Ctrl-C brings about at once. */
  static ExitCode run(Session session, Run run) {
    run.setBackground(false);
    if (!await(session, run) && !run.isStopped()) {
      session.computer().end(run, Conclusion.INTERRUPTED);
    }
    return run.isOver() ? ExitCode.of(run.conclusion()) : ExitCode.LIMIT;
  }

  /** Returns whether the job came to its end. */
  static boolean await(Session session, Run run) {
    Interrupt interrupt = session.host().interrupt();
    session.host().showBacklog();
    interrupt.setStoppable(true);
    try {
      if (session.computer().await(run, session.programInput())) {
        return true;
      }
    } finally {
      interrupt.setStoppable(false);
    }
    if (interrupt.asksToStop()) {
      Printer err = session.host().plainOutlet().err();
      if (run.state() != JobState.WAITS_FOR_INPUT) {
        err.println(); // The terminal has echoed ^Z.
      }
      session.computer().suspend(run);
      run.setBackground(true);
      err.print(run.title() + ": ").print(Style.WARNING, "stopped");
      err.paragraph(
          (run.board().jobs().size() > 1 ? ", with the jobs that share its machine" : "")
              + "; 'ps' shows it, and "
              + (run.isReplay() ? "'fg'" : "'fg' or 'bg'")
              + " goes on");
    }
    return false;
  }
}
