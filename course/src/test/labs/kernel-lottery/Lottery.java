package lab;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import weft.cpu.chance.Choice;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sched.Scheduler;
import weft.kernel.sync.Lock;

/** Each thread in turn draws against all before it, and lenders are found without recursion. */
public final class Lottery extends Scheduler {
  Lottery(Kernel kernel) {
    super(kernel);
  }

  @Override
  protected int choose() {
    int leader = 0;
    int total = 0;
    for (int position = 0; position < size(); position++) {
      int tickets = tickets(at(position));
      total += tickets;
      if (tickets > 0 && kernel.chooser().pick(Choice.THREAD, total) < tickets) {
        leader = position;
      }
    }
    return leader;
  }

  private int tickets(UserThread thread) {
    int tickets = 0;
    Deque<UserThread> lenders = new ArrayDeque<>(List.of(thread));
    while (!lenders.isEmpty()) {
      UserThread lender = lenders.remove();
      tickets += lender.priority();
      for (int index : lender.held().toArray()) {
        if (kernel.objects().peek(index) instanceof Lock lock) {
          lenders.addAll(lock.waiters());
        }
      }
    }
    return tickets;
  }
}
