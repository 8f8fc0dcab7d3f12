package weft.shell.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import weft.kernel.process.UserProcess;
import weft.shell.Session;
import weft.shell.host.UserError;
import weft.views.run.Board;
import weft.views.run.Run;

/** Finds what the user means by a pid, by {@code %N} or by the name of a program. */
final class JobNames {
  /** A process, and the job that it is part of. */
  record Named(Run job, UserProcess process) {}

  /** What a Unix shell calls its current job. */
  private static final List<String> CURRENT = List.of("%", "%%", "%+");

  private JobNames() {}

  /**
   * Finds a process by its pid, or else the oldest job of this name. One that is over comes last.
   *
   * @return nothing for a job that has ended, which is no mistake: it may have done so just now
   */
  static Optional<Named> find(Session session, String word) {
    List<Run> jobs = session.computer().jobs().all();
    if (CURRENT.contains(word) && !jobs.isEmpty()) {
      return Optional.of(whole(current(session)));
    }
    List<Run> candidates = new ArrayList<>(jobs.stream().filter(job -> !job.isOver()).toList());
    List<Run> kept = new ArrayList<>(jobs.stream().filter(Run::isOver).toList());
    Collections.reverse(kept);
    candidates.addAll(kept);
    for (Board board : newestFirst(session)) {
      for (Run job : board.jobs()) {
        // A pid may be in use again elsewhere, and must not end a job that could go on.
        boolean hasItsPids = !job.hasLetter() || board.kernel().equals(session.computer().kernel());
        for (UserProcess process : board.kernel().processes().peekAll()) {
          if (hasItsPids && process.job() == job.job().pid() && word.equals("" + process.pid())) {
            return Optional.of(new Named(job, process));
          }
        }
      }
    }
    for (Run job : candidates) {
      if (job.names().contains(word) || (job.isOver() && word.equals("" + job.job().pid()))) {
        return Optional.of(whole(job));
      }
    }
    if (session.computer().jobs().hasEnded(word)) {
      return Optional.empty();
    }
    throw new UserError(
        word.startsWith("%")
            ? "there is no job " + word + "; 'jobs' lists those there are"
            : "there is no process " + word + "; 'ps' lists those there are");
  }

  /** Finds a process that must still be there. */
  static Named require(Session session, String word) {
    return find(session, word).orElseThrow(() -> new UserError(word + " has ended"));
  }

  /** Returns the newest stopped job, or else the newest that is not over, or else the newest. */
  static Run current(Session session) {
    List<Run> jobs = new ArrayList<>(session.computer().jobs().all());
    Collections.reverse(jobs);
    return jobs.stream()
        .filter(Run::isStopped)
        .findFirst()
        .or(() -> jobs.stream().filter(job -> !job.isOver()).findFirst())
        .or(() -> jobs.stream().findFirst())
        .orElseThrow(() -> new UserError("there is no job; 'run PROG &' starts one"));
  }

  static List<Board> newestFirst(Session session) {
    List<Board> boards = new ArrayList<>(session.computer().boards());
    Collections.reverse(boards);
    return boards;
  }

  /** Returns what Tab offers for a job. */
  static List<String> handles(Session session) {
    return session.computer().jobs().all().stream().map(Run::handle).toList();
  }

  private static Named whole(Run job) {
    return new Named(job, job.job().process());
  }
}
