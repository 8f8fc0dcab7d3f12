package lab;

import java.util.ArrayList;
import java.util.List;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sched.Scheduler;
import weft.kernel.sync.Lock;

/** Draws one of the ready threads' tickets, and runs the thread that has it. */
public final class Lottery extends Scheduler {
  Lottery(Kernel kernel) {
    super(kernel);
  }

  /** Returns the winner's position in the ready queue, which is not empty. */
  @Override
  protected int choose() {
    // Draw with kernel.chooser().pick(Choice.THREAD, n), after importing weft.cpu.chance.Choice.
    throw new UnsupportedOperationException("Lottery.choose is yours to write");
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
