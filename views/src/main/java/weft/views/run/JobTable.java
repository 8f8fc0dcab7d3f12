package weft.views.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of a session, and what is remembered of those that have ended.
 *
 * <p>A job that is stuck for good is kept to be looked at, but out of everyone's way: it has a
 * {@link Board} to itself, so later runs are the same as if it were gone. A new process may
 * therefore get its pid, and the job is then called by a letter.
 */
public final class JobTable {
  /** The most stuck jobs that are kept. Each holds on to a whole machine. */
  public static final int MOST_KEPT = 8;

  private static final int LETTERS = 26;

  private final List<Run> jobs = new ArrayList<>();
  private final Set<String> ended = new HashSet<>();
  private final Set<Conclusion> conclusions = EnumSet.noneOf(Conclusion.class);
  private @Nullable Consumer<String> news;

  /** Keeps stuck jobs from now on. Whatever becomes of them is told to {@code news}. */
  public void keepStuck(Consumer<String> news) {
    this.news = news;
  }

  /** Returns the jobs that are not over, and those that are kept, oldest first. */
  public List<Run> all() {
    return List.copyOf(jobs);
  }

  /** Returns whether this is one of the {@link Run#names} of some job that has ended. */
  public boolean hasEnded(String job) {
    return ended.contains(job);
  }

  /** Returns the ends that runs have come to, in the foreground or not. */
  public Set<Conclusion> conclusions() {
    return EnumSet.copyOf(conclusions);
  }

  void add(Run run) {
    jobs.add(run);
    run.board().add(run);
  }

  /** Forgets a job, and leaves its kernel as it is. */
  void drop(Run run) {
    jobs.remove(run);
    run.board().remove(run);
  }

  /** Takes note of a run's conclusion, and frees its processes unless it is kept. */
  void retire(Run run) {
    conclusions.add(run.conclusion());
    ended.addAll(run.names());
    if (news == null || !run.conclusion().isStuck()) {
      free(run);
      return;
    }
    if (!run.board().runs().isEmpty()) {
      Board copy = run.board().copyFor(run.job().pid());
      free(run);
      run.moveTo(copy);
      add(run);
    }
    tell(
        run.title()
            + " stays, for 'ps', 'sems' and 'pcb' to show; 'kill "
            + run.handle()
            + "' removes it");
    List<Run> kept = jobs.stream().filter(Run::isOver).toList();
    if (kept.size() > MOST_KEPT) {
      free(kept.get(0));
      tell(kept.get(0).title() + " is removed, since only " + MOST_KEPT + " stuck jobs are kept");
    }
  }

  /** Removes a job that was kept. */
  void discard(Run run) {
    free(run);
    tell(run.title() + ": removed");
  }

  private void free(Run run) {
    drop(run);
    run.job().reap();
  }

  /** Gives a letter to each job elsewhere whose number a process on this board now has. */
  void avoidPidsOf(Board board) {
    for (Run run : jobs) {
      if (!run.board().equals(board)
          && !run.hasLetter()
          && board.kernel().processes().peek(run.job().pid() - 1) != null) {
        String before = run.title();
        run.setLetter(freeLetter());
        tell(before + " is called " + run.handle() + " from now on, since its pid is in use again");
      }
    }
  }

  private String freeLetter() {
    for (int number = 0; ; number++) {
      String letter = String.valueOf((char) ('a' + number % LETTERS)).repeat(1 + number / LETTERS);
      if (jobs.stream().noneMatch(run -> run.label().equals(letter))) {
        return letter;
      }
    }
  }

  private void tell(String sentence) {
    if (news != null) {
      news.accept(sentence);
    }
  }
}
