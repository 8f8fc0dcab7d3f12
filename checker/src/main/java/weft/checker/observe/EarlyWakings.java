package weft.checker.observe;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.checker.Warning;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Sleepers;

/**
 * Notes the waits of a run that ended sooner than they would on a real computer: spuriously, or
 * because this machine is so slow that a deadline passed while threads were still at work. If the
 * run then goes wrong, that may be why.
 */
public final class EarlyWakings {
  private final Kernel kernel;
  private @Nullable Warning spurious;
  private @Nullable Warning late;

  public EarlyWakings(Kernel kernel) {
    this.kernel = kernel;
  }

  public void hear(Event event) {
    if (!(event.detail() instanceof Detail.WaitEnded ended)) {
      return;
    }
    UserThread thread = Objects.requireNonNull(kernel.threads().peek(event.thread().slot()));
    boolean slept = kernel.objects().peek(thread.waitingOn()) instanceof Sleepers;
    if (ended.spurious() && spurious == null) {
      spurious =
          new Warning(
              Warning.Kind.SPURIOUS,
              thread
                  + " woke here with no signal in this run, as POSIX allows and Linux seldom does. That is harmless if a while loop tests the condition again. To see whether it matters, add --no-spurious.",
              thread.line());
    } else if (!ended.spurious()
        && late == null
        && thread.patience().isTimed()
        && (!slept || thread.isDaemon())
        && isBusy(thread)) {
      late =
          new Warning(
              Warning.Kind.SLOW_CLOCK,
              (slept ? "an alarm rang" : "the deadline of " + thread + " passed")
                  + " while other threads were still at work. Weft counts each instruction as a millisecond, so Linux would have got much further by then.",
              slept ? Warnings.ownLine(thread.image().executable(), 1) : thread.line());
    }
  }

  private boolean isBusy(UserThread waiter) {
    return kernel.threads().peekAll().stream()
        .filter(other -> other.label().job() == waiter.label().job())
        .anyMatch(
            other -> other.state() == ThreadState.RUNNING || other.state() == ThreadState.READY);
  }

  /** Returns what to warn of, which is nothing after a run that went well. */
  public List<Warning> warnings(Job ended) {
    boolean wentWrong =
        ended.failure().isPresent()
            || ended.process().status() != 0
            || ended.status() == Job.Status.STUCK;
    List<Warning> warnings = new ArrayList<>();
    if (wentWrong && spurious != null) {
      warnings.add(spurious);
    }
    if (wentWrong && late != null) {
      warnings.add(late);
    }
    return warnings;
  }
}
