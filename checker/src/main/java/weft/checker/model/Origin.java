package weft.checker.model;

import java.util.function.Consumer;
import weft.checker.Subject;
import weft.checker.analysis.Code;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.Supervisor;
import weft.kernel.replay.Replay;
import weft.kernel.replay.Schedule;

/**
 * Where a search starts: a program, and an execution of it that has already happened.
 *
 * @param code the subject's program, decoded
 */
public record Origin(Subject subject, Code code, Schedule lead) {
  public Origin(Subject subject, Schedule lead) {
    this(subject, new Code(subject.image().executable(), subject.systemCalls()), lead);
  }

  /** Returns whether a {@link Supervisor} watches over a part of the program. */
  public boolean isSupervised() {
    return subject.blueprint().supervisor().isPresent();
  }

  /** Boots a real machine, plays the lead on it, and from then on asks the given chooser. */
  public Job start(Chooser chooser, Consumer<Kernel> prepare) {
    Replay replay = new Replay(lead);
    Job job =
        subject.start(
            new Chooser() {
              @Override
              public int pick(Choice choice, int options) {
                return (replay.isOver() ? chooser : replay).pick(choice, options);
              }

              @Override
              public int confirm(Choice choice, int proposal) {
                return (replay.isOver() ? chooser : replay).confirm(choice, proposal);
              }
            },
            prepare);
    while (!replay.isOver()) {
      replay.advance(job.kernel());
    }
    job.kernel().setStopsAtBrokenRegion(false);
    return job;
  }
}
