package weft.views.time;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.kernel.Job;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Failure;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.run.SpinWatcher;
import weft.views.time.Halt.Reason;

/**
 * Moves along a timeline until something is worth stopping for.
 *
 * <p>It never has to foresee a step. It takes the step, and takes it back if it should have stopped
 * before: at a breakpoint, or at a failure that would end the process and leave nothing to look at.
 */
public final class Travel {
  /** Watching for busy-waiting is slow, so of each so many steps only the first few are watched. */
  private static final long SPIN_PERIOD = 1 << 20;

  private static final long SPIN_WATCH = 1 << 14;
  private static final long FIRST_LOOK_BACK = 1 << 8;
  private static final long LONGEST_LOOK_BACK = 1 << 19;

  /**
   * A journey forward.
   *
   * @param only the one thread to move, or null to follow the future and then the scheduler
   * @param detailed whether the goal needs to know about instructions
   * @param goal is shown each step that stands, and says whether to stop after it
   */
  public record Plan(
      @Nullable ThreadLabel only,
      Collection<StopPoint> stops,
      boolean detailed,
      Predicate<Step> goal) {}

  private final Timeline timeline;
  private final BooleanSupplier interrupted;
  private final Step step;
  private Collection<StopPoint> stops = List.of();
  private @Nullable SpinWatcher spins;
  private @Nullable Halt stopBefore;
  private @Nullable Halt stopAfter;
  private boolean caught;

  /** What the last journey stopped short of. The next one goes through it. */
  private @Nullable Halt announced;

  public Travel(Timeline timeline, BooleanSupplier interrupted) {
    this.timeline = timeline;
    this.interrupted = interrupted;
    step = new Step(timeline);
  }

  public Halt forward(Plan plan) {
    watchFor(plan.stops());
    try {
      for (long taken = 0; !interrupted.getAsBoolean(); taken++) {
        if (taken % SPIN_PERIOD == 0 || taken % SPIN_PERIOD == SPIN_WATCH) {
          spins = taken % SPIN_PERIOD == 0 ? new SpinWatcher(timeline.kernel()) : null;
          boolean detailed = plan.detailed() || spins != null || !stops.isEmpty();
          listen(detailed);
        }
        Halt halt = takeStep(plan, taken == 0);
        if (halt != null) {
          return halt;
        }
      }
      return Halt.BY_CTRL_C;
    } finally {
      stopListening();
    }
  }

  private @Nullable Halt takeStep(Plan plan, boolean first) {
    long before = timeline.position();
    Halt known = announced;
    announced = null;
    if (!(plan.only() == null ? follow() : direct(plan.only()))) {
      return halt(Reason.STANDSTILL, "");
    }
    Failure failure = step.failure();
    Halt failed =
        failure == null
            ? null
            : new Halt(
                Reason.FAILURE,
                failure.problem().title() + ": " + failure.message(),
                failure.thread());
    // As in gdb, a breakpoint where we stand is passed; but one on the very first step is not.
    if (stopBefore != null && (!first || (before == 0 && known == null))) {
      return stopShort(before, stopBefore);
    }
    if (failure != null && timeline.find(failure.thread()) == null && failed != null) {
      if (!failed.equals(known)) {
        return stopShort(before, failed);
      }
      failed = null;
    }
    boolean arrived = plan.goal().test(step);
    if (failed != null || stopAfter != null) {
      return failed != null ? failed : stopAfter;
    }
    if (timeline.position() == timeline.recordedLength()) {
      return halt(Reason.END_OF_RECORDING, "");
    }
    return arrived ? halt(Reason.ARRIVED, "") : spinning(plan.only());
  }

  private Halt stopShort(long position, Halt halt) {
    timeline.seek(position);
    caught = false;
    announced = halt;
    return halt;
  }

  private boolean follow() {
    clear();
    boolean moved = timeline.forward();
    afterStep();
    return moved;
  }

  /** Steps one thread. The future is kept for as long as it is this thread that moves in it. */
  private boolean direct(ThreadLabel label) {
    UserThread thread = timeline.find(label);
    if (thread == null || !timeline.kernel().director().allows(Move.Kind.STEP, thread)) {
      return false;
    }
    long before = timeline.position();
    if (before < timeline.length()) {
      if (follow() && step.isBy(label)) {
        return true;
      }
      timeline.seek(before);
      watchFor(stops);
      spins = new SpinWatcher(timeline.kernel());
    }
    clear();
    timeline.make(new Act.Directed(Move.Kind.STEP, label.slot()));
    afterStep();
    return true;
  }

  private @Nullable Halt spinning(@Nullable ThreadLabel only) {
    if (spins != null && only != null && spins.isSpinning(only)) {
      return halt(Reason.SPIN, only + " busy-waits, and will until another thread moves");
    }
    boolean due = timeline.position() % 64 == 0 && timeline.position() == timeline.length();
    return spins != null
            && due
            && timeline.job().status() == Job.Status.RUNNING
            && spins.allAreStuck(timeline.job())
        ? halt(Reason.SPIN, "endless spin: threads only busy-wait, and nothing can change")
        : null;
  }

  /** Returns the step with which the last journey forward ended, if the kernel was caught in it. */
  public Optional<Step> caughtStep() {
    return caught ? Optional.of(step) : Optional.empty();
  }

  /** Takes one step that the user makes happen, and shows it to the viewer. */
  public void make(Act act, Consumer<Step> viewer) {
    announced = null;
    clear();
    listen(true);
    timeline.make(act);
    stopListening();
    viewer.accept(step);
  }

  /** Goes to where all that has this step's number has happened, or as far as is known. */
  public void jumpToStep(long step) {
    jump(Math.min(step, timeline.length()));
    // An act is at most one step, so none of these jumps goes further than the next step.
    while (step > 0 && timeline.step() <= step && timeline.position() < timeline.length()) {
      jump(Math.min(timeline.position() + step + 1 - timeline.step(), timeline.length()));
    }
    if (timeline.step() > step) {
      jump(timeline.position() - 1);
    }
  }

  /** Goes to a position that is known. */
  public void jump(long position) {
    announced = null;
    timeline.seek(position);
  }

  /** Goes back to the last moment at which some thread had just ended a source line. */
  public Halt backOneLine() {
    long from = timeline.position();
    Halt undone = backOneStep();
    if (undone.reason() == Reason.ARRIVED && step.executed() != null) {
      searchBack(from - 1, 1, () -> step.endsLine() ? undone : null);
    }
    return undone;
  }

  public Halt backOneStep() {
    long target = timeline.position() - 1;
    if (target < 0) {
      return new Halt(Reason.START, "", null);
    }
    jump(target);
    listen(true);
    follow();
    stopListening();
    timeline.seek(target);
    return halt(Reason.ARRIVED, "");
  }

  /** Goes back to just before the latest step that one of these notices, or else to the start. */
  public Halt backToStop(Collection<StopPoint> points) {
    stops = points;
    long from = points.isEmpty() ? 0 : timeline.position();
    Halt halt = searchBack(from, 0, () -> stopBefore != null ? stopBefore : stopAfter);
    announced = halt.reason() == Reason.STOP_POINT ? halt : null;
    return halt;
  }

  /**
   * Finds the latest step before {@code end} of which the judge has something to say. Steps can
   * only be watched forwards, so it plays ever earlier stretches, and takes the last find in one.
   *
   * @param offset 0 to stop before that step, or 1 to stop after it
   */
  private Halt searchBack(long end, int offset, Supplier<@Nullable Halt> judge) {
    listen(true);
    Halt found = null;
    long target = end;
    for (long size = FIRST_LOOK_BACK; found == null && target > 0; ) {
      long until = target;
      target = Math.max(0, until - size);
      timeline.seek(target);
      watchFor(stops);
      while (timeline.position() < until) {
        follow();
        Halt halt = judge.get();
        if (halt != null) {
          found = halt;
          target = timeline.position() - 1 + offset;
        }
      }
      size = Math.min(4 * size, LONGEST_LOOK_BACK);
      if (found == null && interrupted.getAsBoolean()) {
        found = Halt.BY_CTRL_C;
      }
    }
    stopListening();
    timeline.seek(target);
    return found != null ? found : new Halt(Reason.START, "", null);
  }

  private void watchFor(Collection<StopPoint> points) {
    stops = points;
    points.forEach(point -> point.startFrom(timeline.kernel()));
  }

  private void listen(boolean detailed) {
    timeline.listen(detailed ? Level.INSTRUCTION : Level.OUTPUT, this::hear);
    timeline.watchCores(detailed ? this::hearCore : null);
  }

  private void stopListening() {
    timeline.watchCores(null);
    timeline.listen(Level.OUTPUT, null);
    stops = List.of();
    spins = null;
  }

  private void clear() {
    step.clear();
    stopBefore = null;
    stopAfter = null;
    caught = false;
  }

  private void hear(Event event) {
    step.hear(event);
    if (spins != null) {
      spins.accept(event);
    }
    for (StopPoint point : stops) {
      String message = point.notice(timeline.kernel(), event);
      if (message != null && point.stopsBefore()) {
        stopBefore = new Halt(Reason.STOP_POINT, message, event.thread());
      } else if (message != null) {
        stopAfter = new Halt(Reason.STOP_POINT, message, event.thread());
      }
    }
  }

  private void hearCore(CoreEvent event) {
    step.hear(event);
    for (StopPoint point : stops) {
      String message = point.notice(event);
      if (message != null) {
        caught = true;
        boolean idle = event.thread().equals(ThreadLabel.NOBODY);
        stopAfter = new Halt(Reason.STOP_POINT, message, idle ? null : event.thread());
      }
    }
  }

  private void afterStep() {
    for (StopPoint point : stops) {
      String message = point.noticeAfterStep(timeline.kernel());
      stopAfter = message == null ? stopAfter : halt(Reason.STOP_POINT, message);
    }
  }

  private Halt halt(Reason reason, String message) {
    Event executed = step.executed();
    return new Halt(reason, message, executed == null ? null : executed.thread());
  }
}
