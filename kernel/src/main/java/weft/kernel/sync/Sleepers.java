package weft.kernel.sync;

import java.util.Objects;
import weft.cpu.memory.Layout;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;

/**
 * The lowest-level waiting there is: sleep on a channel, and wake who sleeps on it. A channel is
 * any address. Nothing is remembered, so a wake-up that comes before the sleep is lost.
 */
public final class Sleepers extends KernelObject {
  public static final ObjectType<Sleepers> TYPE = new ObjectType<>("channel", Sleepers::new);

  private final WaitQueue queue = newQueue(QueuePolicy.FIFO);
  private final WaitQueue paused = newQueue(QueuePolicy.ANY);

  private Sleepers(Kernel kernel, int index) {
    super(kernel, index);
  }

  public void sleep(UserThread caller, int channel) {
    caller.setWaitKey(channel);
    queue.block(caller);
  }

  /** Blocks a thread on no channel at all, so that only a deadline or a signal can wake it. */
  public void pause(UserThread caller) {
    paused.block(caller);
  }

  /** Wakes the longest sleeper on the channel, and returns whether there was one. */
  public boolean wakeup(UserThread caller, int channel) {
    boolean shared = Layout.isShared(channel);
    UserThread sleeper =
        queue.next(other -> other.waitKey() == channel && (shared || other.pid() == caller.pid()));
    if (sleeper != null) {
      queue.wake(sleeper);
    }
    return sleeper != null;
  }

  @Override
  public boolean isOpenToOtherJobs(UserThread waiter) {
    return Layout.isShared(waiter.waitKey());
  }

  @Override
  public String nameFor(UserThread waiter) {
    if (paused.waiters.peekAll().contains(waiter)) {
      return waiter.patience().isTimed() ? "the end of its sleep" : "a signal";
    }
    UserProcess process = Objects.requireNonNull(kernel.processes().peek(waiter.pid() - 1));
    return "a wakeup on " + process.nameOf(waiter.waitKey());
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return "";
  }

  @Override
  protected void transferFields(Archive archive) {}
}
