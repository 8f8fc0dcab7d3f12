package weft.kernel.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import weft.cpu.chance.Choice;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.config.MonitorStyle;
import weft.kernel.event.Detail;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.Patience;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;

/**
 * A condition variable: a queue with no memory. A signal that finds nobody waiting is lost.
 *
 * <p>It belongs to a monitor, or as in POSIX to none, and then each wait names its mutex and every
 * signal is Mesa's.
 */
public final class Condition extends KernelObject {
  public static final ObjectType<Condition> TYPE = new ObjectType<>("condition", Condition::new);

  /** The priority of a plain wait. Smaller goes first. */
  public static final int NORMAL_PRIORITY = 10;

  /** The timeout of a wait that has none. */
  public static final int FOREVER = -1;

  /** In a run, one wait in this many is picked for a spurious wake-up, within so many cycles. */
  private static final int SPURIOUS_ODDS = 3;

  private static final int SPURIOUS_WITHIN = 256;

  private final WaitQueue queue = newQueue();
  private int monitor = Table.NONE;
  private boolean spurious;

  /** Whether a wait has given a priority, so that a signal must compare them. */
  private boolean ranked;

  private Condition(Kernel kernel, int index) {
    super(kernel, index);
  }

  void allowSpurious(boolean allowed) {
    spurious = allowed;
  }

  public void bindTo(Monitor owner) {
    monitor = owner.index();
    // Another process can keep the condition after all handles of the monitor are closed.
    owner.retain();
    spurious &= owner.style() == MonitorStyle.MESA;
  }

  @Override
  protected void freed() {
    if (isBound()) {
      monitor().release();
    }
  }

  /** Returns whether it belongs to a monitor. */
  public boolean isBound() {
    return monitor != Table.NONE;
  }

  public boolean belongsTo(KernelObject object) {
    return monitor == object.index();
  }

  /** Returns whether a wait here may return unsignalled. */
  public boolean maySpuriouslyWake() {
    return spurious;
  }

  /** Returns its monitor. */
  public Monitor monitor() {
    if (kernel.objects().find(monitor) instanceof Monitor owner) {
      return owner;
    }
    throw new Misuse(
        Problem.OUTSIDE_MONITOR,
        "uses " + name() + ", which belongs to no monitor; wait on it with a mutex");
  }

  /** Releases the lock and blocks, in one step, so that no signal can fall between the two. */
  public void await(UserThread caller, Lock lock, int priority, int timeout) {
    lock.requireHeld(caller, "waits on " + name());
    lock.release(caller);
    ranked |= priority != NORMAL_PRIORITY;
    caller.setWaitKey(priority);
    caller.setLockToRetake(lock.index());
    queue.block(caller);
    if (timeout != FOREVER) {
      caller.setTimed(true);
      kernel.dispatcher().setAlarm(caller, timeout);
    } else if (spurious && !caller.isTimed() && !kernel.dispatcher().isDirected()) {
      int delay = kernel.chooser().pick(Choice.SPURIOUS, SPURIOUS_ODDS * SPURIOUS_WITHIN);
      if (delay < SPURIOUS_WITHIN) {
        kernel.dispatcher().setAlarm(caller, delay);
      }
    }
  }

  /** POSIX binds a condition to one mutex for as long as any thread waits on it. */
  public void requireOneLock(UserThread caller, Lock lock) {
    int other = queue.hasWaiter() ? queue.waiters.get(0).lockToRetake() : lock.index();
    if (other != lock.index()) {
      String mixed =
          "waits on %s with %s while %s waits on it with a different mutex, %s; all who wait on a condition at once must give the same one"
              .formatted(
                  name(), lock.name(), queue.waiters.get(0), kernel.objects().get(other).name());
      kernel.processManager().failOrGoOn(caller, new Misuse(Problem.BAD_ARGUMENT, mixed));
    }
  }

  /** The second half of a wait that was not handed the lock: take it again, like a newcomer. */
  public static void retakeLock(Kernel kernel, UserThread caller) {
    if (((Lock) kernel.objects().get(caller.lockToRetake())).acquire(caller)) {
      caller.setResult(caller.hasTimedOut() ? 0 : 1);
      caller.setTimedOut(false);
      caller.setLockToRetake(Table.NONE);
    }
  }

  /** Wakes one waiter, or with {@code all} every one. */
  public void signal(UserThread caller, boolean all) {
    Monitor owner = isBound() ? monitor() : null;
    if (owner != null) {
      owner.requireHeld(caller, "signals " + name());
    }
    boolean mesa = owner == null || owner.style() == MonitorStyle.MESA;
    if (mesa && all) {
      for (UserThread waiter : queue.all()) {
        wakeToRetake(waiter, true);
      }
    } else if (owner != null && !mesa) {
      owner.yieldTo(takeWaiters(all), caller);
    } else if (queue.hasWaiter()) {
      wakeToRetake(mostUrgent(), true);
    }
  }

  /** Takes waiters out of the queue but leaves them blocked, to be handed the monitor. */
  private List<UserThread> takeWaiters(boolean all) {
    List<UserThread> taken = new ArrayList<>();
    while (queue.hasWaiter() && (all || taken.isEmpty())) {
      UserThread waiter = mostUrgent();
      queue.remove(waiter);
      kernel.dispatcher().cancelAlarm(waiter);
      waiter.setLockToRetake(Table.NONE);
      waiter.setResult(1);
      waiter.patience().end(Patience.Outcome.COMPLETED);
      taken.add(waiter);
    }
    return taken;
  }

  private UserThread mostUrgent() {
    if (!ranked) {
      return queue.next();
    }
    int best = queue.all().stream().mapToInt(UserThread::waitKey).min().orElseThrow();
    return Objects.requireNonNull(queue.next(waiter -> waiter.waitKey() == best));
  }

  /** Ends a wait that nobody signalled: because its time is up, or spuriously. */
  public void endWait(UserThread waiter, boolean spuriously) {
    if (spuriously) {
      kernel.events().emit(waiter, new Detail.WaitEnded(true));
      wakeToRetake(waiter, true);
    } else {
      timeOut(waiter);
    }
  }

  /** Whatever ends the wait, the lock is taken again first, and nothing cuts that short. */
  @Override
  public void cutWait(UserThread waiter, Patience.Outcome why) {
    boolean limited = waiter.patience().isLimited();
    wakeToRetake(waiter, false);
    if (limited) {
      waiter.patience().end(why);
    }
  }

  private void wakeToRetake(UserThread waiter, boolean looksSignalled) {
    waiter.setTimedOut(!looksSignalled);
    waiter.patience().end(Patience.Outcome.COMPLETED);
    waiter.repeatCall();
    queue.wake(waiter);
  }

  public int waiterCount() {
    return queue.size();
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    KernelObject owner = kernel.objects().peek(monitor);
    return owner == null ? "" : "of " + owner.name();
  }

  @Override
  protected void transferFields(Archive archive) {
    monitor = archive.word(monitor);
    spurious = archive.flag(spurious);
    ranked = archive.flag(ranked);
  }
}
