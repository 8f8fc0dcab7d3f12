package lab;

import java.util.ArrayList;
import java.util.List;
import weft.cpu.chance.Choice;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sched.Scheduler;
import weft.kernel.sync.Lock;

/**
 * Draws one of the ready threads' tickets, and runs the thread that has it. The tickets are counted
 * anew for each draw, so there is no loan to take back, and no field to save.
 */
public final class Lottery extends Scheduler {
  Lottery(Kernel kernel) {
    super(kernel);
  }

  @Override
  protected int choose() {
    int total = ready().stream().mapToInt(this::tickets).sum();
    if (total == 0) {
      return 0;
    }
    int winner = kernel.chooser().pick(Choice.THREAD, total);
    int position = 0;
    while (winner >= tickets(at(position))) {
      winner -= tickets(at(position));
      position++;
    }
    return position;
  }

  // The recursion ends even in a deadlock: it starts at a ready thread, which is on no circle of
  // waiters, and each waiter waits for one lock with one holder.
  private int tickets(UserThread thread) {
    int tickets = thread.priority();
    for (Lock lock : locksOf(thread)) {
      for (UserThread waiter : lock.waiters()) {
        tickets += tickets(waiter);
      }
    }
    return tickets;
  }

  /** Returns the mutexes and monitors that a thread holds. */
  private List<Lock> locksOf(UserThread thread) {
    List<Lock> locks = new ArrayList<>();
    for (int index : thread.held().toArray()) {
      if (kernel.objects().peek(index) instanceof Lock lock) {
        locks.add(lock);
      }
    }
    return locks;
  }
}
