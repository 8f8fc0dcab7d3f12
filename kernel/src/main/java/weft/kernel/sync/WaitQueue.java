package weft.kernel.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import weft.cpu.chance.Choice;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.process.UserThread;

/**
 * The threads that are blocked on one object for one reason.
 *
 * <p>There are two ways to wait. After {@link #block}, the waker hands the thread what it wanted,
 * so nobody can take it in between. After {@link #blockAndRetry}, the woken thread only gets to
 * make its call again, and a newcomer may have been quicker.
 */
public final class WaitQueue {
  private final KernelObject owner;
  private final @Nullable QueuePolicy fixedPolicy;

  /** In order of arrival, or if the policy ignores that, in ascending order. */
  private final IntList slots = new IntList();

  WaitQueue(KernelObject owner, @Nullable QueuePolicy fixedPolicy) {
    this.owner = owner;
    this.fixedPolicy = fixedPolicy;
  }

  private QueuePolicy policy() {
    return fixedPolicy == null ? owner.policy() : fixedPolicy;
  }

  private boolean keepsOrder() {
    return policy() == QueuePolicy.FIFO || policy() == QueuePolicy.LIFO;
  }

  /** Returns whether the policy asks for {@link #blockAndRetry} in place of a handover. */
  public boolean isWeak() {
    return policy() == QueuePolicy.WEAK;
  }

  public int size() {
    if (isWeak()) {
      owner.kernel.noteCountedRetryingWaiters();
    }
    return slots.size();
  }

  /** Returns whether a thread waits here to be handed something. Not for a queue of retriers. */
  public boolean hasWaiter() {
    return !slots.isEmpty();
  }

  /** Blocks the running thread. When it is woken, its system call is complete. */
  public void block(UserThread thread) {
    join(thread, UserThread.Wait.HANDOVER);
    owner.kernel.dispatcher().block(thread);
  }

  /**
   * Blocks the running thread. When it is woken, it makes the same call again. The call must have
   * changed nothing, and whatever could let it succeed must call {@link #wakeAll}.
   */
  public void blockAndRetry(UserThread thread) {
    thread.repeatCall();
    join(thread, UserThread.Wait.RETRY);
    owner.kernel.dispatcher().block(thread);
  }

  private void join(UserThread thread, UserThread.Wait wait) {
    if (keepsOrder()) {
      slots.add(thread.slot());
    } else {
      slots.addSorted(thread.slot());
    }
    thread.startWaiting(owner.index(), wait);
  }

  /** Takes over a blocked thread from another queue, at a place of its own in this one. */
  void adopt(UserThread thread, int position) {
    slots.insert(position, thread.slot());
    thread.startWaiting(owner.index(), UserThread.Wait.HANDOVER);
    owner.kernel.dispatcher().log().moved(thread, thread.state());
  }

  /** Returns the waiter that the policy picks, and leaves it in the queue. */
  public UserThread next() {
    return pickFrom(slots);
  }

  /** Like {@link #next}, among the waiters that pass the test; null if none does. */
  public @Nullable UserThread next(Predicate<UserThread> test) {
    IntList candidates = new IntList();
    for (int position = 0; position < slots.size(); position++) {
      UserThread waiter = owner.kernel.threads().get(slots.get(position));
      if (test.test(waiter)) {
        if (policy() == QueuePolicy.FIFO) {
          return waiter;
        }
        candidates.add(waiter.slot());
      }
    }
    return candidates.isEmpty() ? null : pickFrom(candidates);
  }

  private UserThread pickFrom(IntList candidates) {
    Kernel kernel = owner.kernel;
    int position =
        switch (policy()) {
          case FIFO -> 0;
          case LIFO -> candidates.size() - 1;
          case ANY, WEAK ->
              kernel.pick(
                  kernel.threads().get(candidates.get(0)), Choice.WAITER, candidates.size());
        };
    return kernel.threads().get(candidates.get(position));
  }

  /** Wakes the waiter that the policy picks, and returns it. The queue must not be empty. */
  public UserThread wakeOne() {
    UserThread thread = next();
    wake(thread);
    return thread;
  }

  public void wakeAll() {
    for (UserThread thread : all()) {
      wake(thread);
    }
  }

  public void wake(UserThread thread) {
    remove(thread);
    owner.kernel.dispatcher().makeReady(thread);
  }

  /** Takes a thread out, if it is here, without making it ready. */
  void remove(UserThread thread) {
    if (slots.removeValue(thread.slot())) {
      thread.stopWaiting();
    }
  }

  /** Returns the waiters. */
  public List<UserThread> all() {
    List<UserThread> threads = new ArrayList<>();
    for (int position = 0; position < slots.size(); position++) {
      threads.add(owner.kernel.threads().get(slots.get(position)));
    }
    return threads;
  }

  List<UserThread> peekAll() {
    List<UserThread> threads = new ArrayList<>();
    for (int position = 0; position < slots.size(); position++) {
      threads.add(Objects.requireNonNull(owner.kernel.threads().peek(slots.get(position))));
    }
    return threads;
  }

  void transfer(Archive archive) {
    if (keepsOrder()) {
      archive.threads(slots);
    } else {
      archive.threadSet(slots);
    }
  }
}
