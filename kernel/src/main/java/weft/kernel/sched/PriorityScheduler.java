package weft.kernel.sched;

import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Lock;

/**
 * The highest priority runs, and equals take turns.
 *
 * <p>With priority inheritance, the owner of a mutex or monitor ranks as high as any thread that
 * waits for it, directly or down a chain of locks. A semaphore has no owner to lend to.
 */
final class PriorityScheduler extends Scheduler {
  private final boolean inherit;
  private boolean mayBeOutOfOrder;

  PriorityScheduler(Kernel kernel) {
    super(kernel);
    inherit = kernel.settings().inherit();
  }

  @Override
  protected int choose() {
    followInheritance();
    return 0;
  }

  @Override
  protected String reasonToPick(int position) {
    UserThread thread = at(position);
    String lent = rank(thread) > thread.priority() ? ", inherited from a waiter" : "";
    return "no ready thread has a higher priority than its " + rank(thread) + lent;
  }

  @Override
  public int bestReadyRank() {
    followInheritance();
    return super.bestReadyRank();
  }

  /** A ready thread's rank moves as others come to wait for its locks, or are killed. */
  @Override
  public void waitersChanged() {
    mayBeOutOfOrder = inherit;
  }

  private void followInheritance() {
    if (mayBeOutOfOrder) {
      reorder();
      mayBeOutOfOrder = false;
    }
  }

  @Override
  public void transfer(Archive archive) {
    super.transfer(archive);
    mayBeOutOfOrder = archive.flag(mayBeOutOfOrder);
  }

  // The recursion ends: it starts at a thread that is not blocked, and each waiter waits for one
  // lock, so the waiters form a tree.
  @Override
  public int rank(UserThread thread) {
    int rank = thread.priority();
    for (int index = 0; inherit && index < thread.held().size(); index++) {
      if (kernel.objects().peek(thread.held().get(index)) instanceof Lock lock) {
        for (UserThread waiter : lock.waiters()) {
          rank = Math.max(rank, rank(waiter));
        }
      }
    }
    return rank;
  }
}
