package weft.kernel.run;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import weft.cpu.Context;
import weft.cpu.chance.Choice;
import weft.cpu.memory.Segment;
import weft.cpu.memory.StoreBuffer;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.event.ThreadLabel;
import weft.kernel.ipc.Keyboard;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;

/**
 * Tells busy-waiting from work. A thread is spinning when it comes back to an instruction with the
 * same registers and stack, having changed nothing and printed nothing on the way. Listen with it
 * at {@link Level#INSTRUCTION}.
 */
public final class SpinWatcher implements Consumer<Event> {
  /** The longest loop that is recognized, in instructions. */
  private static final int LONGEST_LOOP = 1024;

  /** When a thread was last in some state: by its own count of steps, and by everyone's. */
  private record Visit(long ownSteps, long allSteps) {}

  private static final class Trail {
    final Map<Long, Visit> visits = new HashMap<>();
    long steps;
    long spun;
    long countedUpTo;
    boolean spinning;
    long loopBegan = -1;
    boolean inCall;

    /** The sum of the changes to its own stack, so that a deep stack need not be read each step. */
    long stackHash;
  }

  private final Kernel kernel;
  private final Map<Integer, Trail> trails = new HashMap<>();
  private long steps;
  private long lastChange;

  public SpinWatcher(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public void accept(Event event) {
    Trail trail = trails.computeIfAbsent(event.thread().serial(), serial -> new Trail());
    Detail detail = event.detail();
    if (detail instanceof Detail.Executed) {
      visit(trail, contextOf(event));
    } else if (detail instanceof Detail.Wrote wrote
        && contextOf(event).stack().contains(wrote.address())) {
      trail.stackHash +=
          hashOfWord(wrote.address(), wrote.after()) - hashOfWord(wrote.address(), wrote.before());
    } else if (detail instanceof Detail.Called called) {
      // Whether the call did anything shows at the next step: a lock that spins repeats itself.
      trail.inCall = called.call().role().synchronizes();
    } else if (isChange(detail) && !passesPlace(event)) {
      change(trail);
    }
  }

  private Context contextOf(Event event) {
    return Objects.requireNonNull(kernel.threads().peek(event.thread().slot())).context();
  }

  /** A rule from outside only watches, so it must not make a spin look like work. */
  private boolean passesPlace(Event event) {
    UserThread thread = kernel.threads().peek(event.thread().slot());
    return event.detail() instanceof Detail.Marked marked
        && thread != null
        && thread.image().executable().objects().get(marked.handle() - 1).isPlace();
  }

  private static boolean isChange(Detail detail) {
    if (detail instanceof Detail.Wrote wrote) {
      return wrote.before() != wrote.after();
    }
    if (detail instanceof Detail.StateChanged changed) {
      return changed.to() == ThreadState.BLOCKED || changed.to() == ThreadState.TERMINATED;
    }
    if (detail instanceof Detail.Chose chose) {
      return chose.choice() != Choice.SPIN;
    }
    return detail instanceof Detail.Output
        || detail instanceof Detail.Delivered
        || detail instanceof Detail.Marked;
  }

  private void change(Trail trail) {
    lastChange = steps + 1;
    trail.visits.clear();
    trail.spinning = false;
  }

  private void visit(Trail trail, Context context) {
    long state = fingerprint(trail, context);
    Visit earlier = trail.visits.get(state);
    if (trail.inCall && (earlier == null || earlier.ownSteps() != trail.steps)) {
      change(trail);
      earlier = null;
    }
    trail.inCall = false;
    trail.steps++;
    steps++;
    trail.spinning = earlier != null;
    if (earlier != null) {
      trail.spun += trail.steps - Math.max(earlier.ownSteps(), trail.countedUpTo);
      trail.countedUpTo = trail.steps;
      trail.loopBegan = earlier.allSteps();
    } else if (trail.visits.size() == LONGEST_LOOP) {
      trail.visits.clear();
    }
    trail.visits.put(state, new Visit(trail.steps, steps));
  }

  private static long fingerprint(Trail trail, Context context) {
    long hash = mix(trail.stackHash, context.pc());
    for (int value : context.registers()) {
      hash = mix(hash, value);
    }
    return hash;
  }

  private static long hashOfWord(int address, int value) {
    return mix(mix(mix(0, address), value), 0);
  }

  private static long mix(long hash, int value) {
    return Long.rotateLeft(hash ^ value, 29) * 0x9E3779B97F4A7C15L;
  }

  /** Returns whether the thread's latest instruction was a part of busy-waiting. */
  public boolean isSpinning(ThreadLabel thread) {
    Trail trail = trails.get(thread.serial());
    return trail != null && trail.spinning;
  }

  /** Returns how many instructions the thread has spent busy-waiting. */
  public long instructionsSpun(ThreadLabel thread) {
    Trail trail = trails.get(thread.serial());
    return trail == null ? 0 : trail.spun;
  }

  /** Returns whether every thread that can run has gone round its loop since anything changed. */
  public boolean allAreStuck(Job job) {
    for (KernelObject object : kernel.objects().peekAll()) {
      if (object.isMeetingPointOfJobs()
          && kernel.threads().peekAll().size() > job.threads().size()) {
        return false; // Another job may yet change what they are watching.
      }
    }
    for (UserThread thread : job.threads()) {
      Trail trail = trails.get(thread.label().serial());
      KernelObject awaited = kernel.objects().peek(thread.waitingOn());
      boolean stuck =
          awaited != null
              ? !thread.isTimed()
                  && !kernel.dispatcher().hasAlarm(thread)
                  && !(awaited instanceof Keyboard)
              : trail != null && trail.spinning && trail.loopBegan >= lastChange;
      if (!stuck || hasUnseenStore(thread)) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasUnseenStore(UserThread thread) {
    StoreBuffer buffer = thread.context().storeBuffer();
    for (int index = 0; index < buffer.size(); index++) {
      Segment segment = thread.context().space().find(buffer.address(index));
      if (segment != null && segment.read(buffer.address(index)) != buffer.value(index)) {
        return true;
      }
    }
    return false;
  }
}
