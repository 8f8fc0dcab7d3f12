package weft.kernel.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import weft.cpu.chance.Choice;
import weft.cpu.isa.Encoding;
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
  final Waiters waiters;

  WaitQueue(KernelObject owner, @Nullable QueuePolicy fixedPolicy) {
    this.owner = owner;
    waiters = new Waiters(owner, fixedPolicy);
  }

  /** Returns whether the policy asks for {@link #blockAndRetry} in place of a handover. */
  public boolean isWeak() {
    return waiters.policy() == QueuePolicy.WEAK;
  }

  public int size() {
    return waiters.count();
  }

  /** Returns whether a thread waits here to be handed something. Not for a queue of retriers. */
  public boolean hasWaiter() {
    return waiters.size() > 0;
  }

  /** Blocks the running thread. When it is woken, its system call is complete. */
  public void block(UserThread thread) {
    join(thread, UserThread.Wait.HANDOVER);
  }

  /**
   * Blocks the running thread. When it is woken, it makes the same call again. The call must have
   * changed nothing, and whatever could let it succeed must call {@link #wakeAll}.
   */
  public void blockAndRetry(UserThread thread) {
    thread.repeatCall();
    join(thread, UserThread.Wait.RETRY);
  }

  private void join(UserThread thread, UserThread.Wait wait) {
    waiters.add(thread);
    thread.startWaiting(owner.index(), wait);
    owner.kernel.dispatcher().block(thread);
    if (thread.patience().isTimed()) {
      thread.setTimed(true);
      int cycles = thread.patience().cyclesLeft(owner.kernel.machine().now());
      owner.kernel.dispatcher().setAlarm(thread, cycles);
    }
    thread.attachment().rests();
  }

  /** Takes over a blocked thread from another queue, at a place of its own in this one. */
  void adopt(UserThread thread, int position) {
    waiters.insert(position, thread);
    thread.startWaiting(owner.index(), UserThread.Wait.HANDOVER);
    owner.kernel.dispatcher().log().moved(thread, thread.state());
  }

  /** Returns the waiter that the policy picks, and leaves it in the queue. */
  public UserThread next() {
    return pick(waiters.size(), waiters::get);
  }

  /** Like {@link #next}, among the waiters that pass the test; null if none does. */
  public @Nullable UserThread next(Predicate<UserThread> test) {
    List<UserThread> candidates = new ArrayList<>();
    for (int position = 0; position < waiters.size(); position++) {
      UserThread waiter = waiters.get(position);
      if (test.test(waiter)) {
        if (waiters.policy() == QueuePolicy.FIFO) {
          return waiter;
        }
        candidates.add(waiter);
      }
    }
    return candidates.isEmpty() ? null : pick(candidates.size(), candidates::get);
  }

  private UserThread pick(int count, IntFunction<UserThread> candidate) {
    return candidate.apply(
        switch (waiters.policy()) {
          case FIFO -> 0;
          case LIFO -> count - 1;
          case ANY, WEAK -> owner.kernel.pick(candidate.apply(0), Choice.WAITER, count);
        });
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

  /** Wakes all who wait to try again, and ends their calls with this result instead. */
  public void failAll(int result) {
    for (UserThread thread : all()) {
      thread.context().setPc(thread.context().pc() + Encoding.WORDS);
      thread.setResult(result);
      wake(thread);
    }
  }

  /** Returns whether a thread waits here, for reports. */
  public boolean holds(UserThread thread) {
    return waiters.peekAll().contains(thread);
  }

  public void wake(UserThread thread) {
    waiters.requireHas(thread);
    remove(thread);
    owner.kernel.dispatcher().makeReady(thread);
  }

  /** Takes a thread out, if it is here, without making it ready. */
  void remove(UserThread thread) {
    if (waiters.remove(thread)) {
      thread.stopWaiting();
    }
  }

  /** Returns the waiters. */
  public List<UserThread> all() {
    List<UserThread> threads = new ArrayList<>();
    for (int position = 0; position < waiters.size(); position++) {
      threads.add(waiters.get(position));
    }
    return threads;
  }

  @Override
  public String toString() {
    return "queue " + owner.numberOf(this);
  }
}
