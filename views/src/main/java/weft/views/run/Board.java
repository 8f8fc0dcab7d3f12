package weft.views.run;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.process.UserProcess;
import weft.kernel.state.Snapshot;

/**
 * One booted machine, and the jobs on it.
 *
 * <p>It stands still as a whole while one of its jobs is stopped. So the cores, queues and control
 * blocks all show one moment, and the run goes on later as if nothing had happened.
 */
public final class Board {
  private final Kernel kernel;
  private final Extensions extensions;
  private final long seed;
  private final List<Run> jobs = new ArrayList<>();
  private @Nullable Run typist;

  Board(Kernel kernel, Extensions extensions, long seed) {
    this.extensions = extensions;
    this.kernel = kernel;
    this.seed = seed;
  }

  public Kernel kernel() {
    return kernel;
  }

  Extensions extensions() {
    return extensions;
  }

  long seed() {
    return seed;
  }

  /** Returns its jobs, oldest first: those that are not over, or one that is kept to look at. */
  public List<Run> jobs() {
    return List.copyOf(jobs);
  }

  /** Returns the jobs that are not over, oldest first. */
  List<Run> runs() {
    List<Run> runs = new ArrayList<>(jobs);
    runs.removeIf(Run::isOver);
    return runs;
  }

  void add(Run run) {
    jobs.add(run);
  }

  void remove(Run run) {
    jobs.remove(run);
  }

  boolean isStopped() {
    for (Run run : runs()) {
      if (run.isStopped()) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether it has a job that is neither over nor stopped. */
  boolean isBusy() {
    return !runs().isEmpty() && !isStopped();
  }

  void markDisturbed() {
    for (Run run : runs()) {
      run.markDisturbed();
    }
  }

  /** Gives a run the keyboard. What it has not read yet stays, if the keyboard was its own. */
  void giveKeyboard(Run run) {
    if (!run.isReplay() && !run.equals(typist)) {
      kernel.keyboard().reopen();
    }
    typist = run;
  }

  /** Moves on by up to so many instructions, and returns whether anything moved. */
  boolean advance(long instructions) {
    long before = kernel.machine().instructions();
    List<Run> turns = isStopped() ? List.of() : runs();
    for (Run run : turns) {
      long share = Math.max(1, instructions / turns.size());
      for (Run other : runs()) {
        share = Math.min(share, other.stepsLeft());
      }
      run.advance(share);
    }
    return kernel.machine().instructions() > before;
  }

  /** Returns a copy of this machine as it is now, without the processes of any other job. */
  Board copyFor(int job) {
    Kernel copy =
        new Kernel(
            kernel.settings(), new SeededChooser(seed), kernel.blueprint(), kernel.library());
    Snapshot.of(kernel).restoreInto(copy);
    for (UserProcess process : copy.processes().peekAll()) {
      if (process.pid() == process.job() && process.job() != job) {
        new Job(copy, process.pid()).reap();
      }
    }
    return new Board(copy, extensions, seed);
  }
}
