package weft.kernel.run;

import java.util.Arrays;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.Level;

/** Runs the machine until one job has a result. Other jobs move along with it. */
public final class Runner {
  /** How a run ended, or why it paused. */
  public enum Result {
    FINISHED,
    FAULT,
    /** A failed assertion or a broken region. */
    VIOLATION,
    /** Every thread is blocked; {@link WaitGraph} says on what. */
    DEADLOCK,
    /** The threads that can run only busy-wait, and nothing can ever change. */
    ENDLESS_SPIN,
    /** The job can go on once the caller has typed or closed the console input. */
    NEEDS_INPUT,
    /** The instructions that were asked for are done, and the job can go on. */
    UNFINISHED
  }

  private static final int CHUNK = 1 << 14;
  private static final int SPIN_WATCH = 1 << 13;

  private final Job job;
  private final Kernel kernel;
  private long untilWatch = CHUNK;
  private long watchInterval = CHUNK;

  public Runner(Job job) {
    this.job = job;
    this.kernel = job.kernel();
  }

  /** Runs up to so many more instructions of the whole machine. It can be called again. */
  public Result run(long instructions) {
    long start = kernel.machine().instructions();
    boolean moving = true;
    while (true) {
      Result result = result(moving);
      long left = instructions - (kernel.machine().instructions() - start);
      if (result != Result.UNFINISHED || left <= 0) {
        return result;
      }
      if (untilWatch <= 0
          && spinsForEver(Math.min(left, SPIN_WATCH + 256L * job.threads().size()))) {
        return job.failure().isPresent() ? failed() : Result.ENDLESS_SPIN;
      }
      left = instructions - (kernel.machine().instructions() - start);
      moving = kernel.run(Math.min(left, CHUNK));
      untilWatch -= Math.min(left, CHUNK);
    }
  }

  /** Returns the job's result as things stand, without running it. */
  public Result result() {
    return result(true);
  }

  private Result result(boolean othersMayMove) {
    Job.Status status = job.status();
    if (status == Job.Status.RUNNING
        || (status == Job.Status.WAITING_FOR_OTHERS && othersMayMove)) {
      return Result.UNFINISHED;
    }
    if (status == Job.Status.WAITING_FOR_INPUT) {
      return Result.NEEDS_INPUT;
    }
    if (job.failure().isPresent()) {
      return failed();
    }
    return status == Job.Status.ENDED ? Result.FINISHED : Result.DEADLOCK;
  }

  private Result failed() {
    return job.failure().orElseThrow().problem().isFault() ? Result.FAULT : Result.VIOLATION;
  }

  private int hashOfGlobals() {
    return Arrays.hashCode(job.process().space().data().backing());
  }

  /** Watches a stretch of the run. Watching is slow, so the stretches grow further apart. */
  private boolean spinsForEver(long instructions) {
    watchInterval *= 2;
    untilWatch = watchInterval;
    // A glance is cheap: a job that is still changing its globals needs no watching.
    long glance = instructions / 4;
    int before = hashOfGlobals();
    kernel.run(glance);
    if (hashOfGlobals() != before) {
      return false;
    }
    SpinWatcher watcher = new SpinWatcher(kernel);
    kernel.events().listen(Level.INSTRUCTION, watcher);
    kernel.run(instructions - glance);
    kernel.events().stopListening(watcher);
    return job.status() == Job.Status.RUNNING && watcher.allAreStuck(job);
  }
}
